namespace Sweep.Reports;

/// <summary>How a line is drawn.</summary>
/// <param name="Colour">A CSS colour.</param>
/// <param name="Width">In pixels.</param>
/// <param name="Dashes">An SVG dash array; null for a solid line.</param>
internal sealed record Pen(string Colour, double Width = 1.8, string? Dashes = null)
{
    // Okabe and Ito's colours, which stay apart under every common colour-blindness.
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Purple = "#cc79a7";
    public const string Orange = "#e69f00";
    public const string Sky = "#56b4e9";
    public const string Ink = "#1c2430";
    public const string Grey = "#5f6b7a";

    private static readonly string[] Colours = [Blue, Vermilion, Green, Purple, Orange, Ink, Sky];
    private static readonly string?[] Patterns = [null, "8 3", "2 2.5", "9 3 2 3", "4 3", "13 3"];

    /// <summary>How many series a figure can hold before its colours repeat.</summary>
    public static int DistinctSeries => Colours.Length;

    /// <summary>For what the data is held against: a target, a nominal level.</summary>
    public static Pen Guide { get; } = new(Grey, 1.2, "5 4");

    /// <summary>The pen of the series with this index. Neighbours differ in dashes too, for print.</summary>
    public static Pen Series(int index) =>
        new(Colours[index % Colours.Length], Dashes: Patterns[index % Patterns.Length]);
}
