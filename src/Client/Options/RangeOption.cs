using System.CommandLine;

namespace Sweep.Client;

/// <summary>A flag whose value is a <see cref="NumberRange"/>. Repeating the flag adds values.</summary>
internal sealed class RangeOption : Option<string[]>
{
    private readonly Func<double, string, double> _require;

    /// <param name="name">The flag, such as <c>--eta</c>.</param>
    /// <param name="description">Its line in the help.</param>
    /// <param name="require">The guard for each value: <c>Require.Level</c> or <c>Require.Positive</c>.</param>
    /// <param name="fallback">What the help gives as the default.</param>
    public RangeOption(string name, string description, Func<double, string, double> require, string? fallback = null)
        : base(name)
    {
        string usual = fallback is null ? "" : $" [default: {fallback}]";
        Description = $"{description} A number, a list A,B or START:STOP:COUNT[:log].{usual}";
        HelpName = "RANGE";
        Arity = ArgumentArity.OneOrMore;
        _require = require;
    }

    /// <summary>The values in the order given, each once; null without the flag.</summary>
    public double[]? Read(ParseResult parsed) =>
        parsed.GetValue(this) is { Length: > 0 } texts
            ? NumberRange.Join(texts.Select(text => NumberRange.Parse(text, Name, _require)), Name)
            : null;
}
