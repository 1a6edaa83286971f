namespace Sweep.Tables;

/// <summary>What the user says about a file. Whatever is left unsaid is worked out from the file.</summary>
internal sealed record ReadingOptions
{
    public string? Encoding { get; init; }

    /// <summary>The character between cells. A space stands for any run of spaces.</summary>
    public char? Separator { get; init; }

    /// <summary>A point or a comma.</summary>
    public char? DecimalMark { get; init; }

    public string? Sheet { get; init; }

    public Layout? Layout { get; init; }

    /// <summary>The columns whose values tell the scenarios apart.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Measures to read even if they look like an index or a parameter.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>Whether to read no measures but <see cref="Measures"/>.</summary>
    public bool OnlyNamed { get; init; }

    /// <summary>Whether the rows are the steps of one run, not separate replications.</summary>
    public bool IsSeries { get; init; }

    /// <summary>The remedy when it is unclear which column to read.</summary>
    public string HowToName => IsSeries
        ? "Name the one to use, with --measure NAME or in an empirical model with column=NAME."
        : "Name one that holds numbers with --measure NAME.";
}
