using Sweep.Statistics;

namespace Sweep.Client.Tests;

public sealed class JournalTests : IDisposable
{
    private static readonly Simulator Model = new(["./my model", "--set", "a=1,b=2", "{seed}"], 1, []);
    private static readonly byte[] Format1 =
        File.ReadAllBytes(Repository.PathOf("tests/Client.Tests/Drive/Fixtures/journal-format-1.csv"));

    private readonly TempFolder _folder = new();

    private string FilePath => _folder.PathOf("journal.csv");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Open_Format1_ReadsItWhole()
    {
        File.WriteAllBytes(FilePath, Format1);
        using Journal journal = Journal.Open(FilePath, Model);

        Assert.Equal(["wait, in min", "=lost"], journal.Columns);
        Assert.Equal([1, 3, 2], journal.Rows.Keys);
        Assert.Equal([[1.5, 0], [1e-250, double.NaN], [-2.25, 4]], journal.Rows.Values);
    }

    [Fact]
    public void Append_AfterATearAtAnyByte_RestoresTheFileExactly()
    {
        (int, double, double)[] runs = [(1, 1.5, 0), (3, 1e-250, double.NaN), (2, -2.25, 4)];
        for (int length = 0; length <= Format1.Length; length++)
        {
            File.WriteAllBytes(FilePath, Format1[..length]);
            using (Journal journal = Journal.Open(FilePath, Model))
            {
                foreach ((int replication, double wait, double lost) in runs.Skip(journal.Rows.Count))
                    journal.Append(
                        replication, new OrderedDictionary<string, double> { ["wait, in min"] = wait, ["=lost"] = lost });
            }

            Assert.Equal(Format1, File.ReadAllBytes(FilePath));
        }
    }

    [Theory]
    [InlineData("a=1", "a=2", "The command or its seed has changed")]
    [InlineData("/ seed 1", "/ seed 2", "The command or its seed has changed")]
    [InlineData("format 1", "format 2", "newer format")]
    [InlineData("# sweep", "my,data", "is not a journal")]
    [InlineData("-2.25", "oops", "Line 5")]
    [InlineData("\n3,", "\n4,", "Line 4")]
    public void Open_ForeignOrDamagedFile_IsRefusedAndLeftAlone(string from, string to, string expected)
    {
        string text = System.Text.Encoding.UTF8.GetString(Format1).Replace(from, to);
        File.WriteAllText(FilePath, text);

        Assert.Contains(expected, Assert.Throws<InvalidInputException>(() => Journal.Open(FilePath, Model)).Message);
        Assert.Equal(text, File.ReadAllText(FilePath));
        Assert.Single(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void SeedOf_IsPositiveAndNeverRepeats()
    {
        int[] seeds = [.. Enumerable.Range(1, 200_000).Select(Model.SeedOf)];

        Assert.True(seeds.Min() > 0);
        Assert.Equal(seeds.Length, seeds.Distinct().Count());
        Assert.Empty(seeds.Take(1000).Intersect(Enumerable.Range(1, 1000).Select((Model with { Seed = 2 }).SeedOf)));
    }
}
