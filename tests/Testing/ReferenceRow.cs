using System.Globalization;

namespace Sweep.Testing;

/// <summary>A row of one of the tables in tests/Reference, which were computed outside the project.</summary>
public sealed class ReferenceRow(string[] header, string line)
{
    private readonly string[] _fields = line.Split(',');

    public double this[string column] => double.Parse(Text(column), CultureInfo.InvariantCulture);

    public static IReadOnlyList<ReferenceRow> ReadAll(string file)
    {
        string[] lines = File.ReadAllLines(Repository.PathOf($"tests/Reference/{file}"));
        return [.. lines.Skip(1).Select(line => new ReferenceRow(lines[0].Split(','), line))];
    }

    public string Text(string column) => _fields[Array.IndexOf(header, column)];

    public override string ToString() => string.Join(',', _fields);
}
