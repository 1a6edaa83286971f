using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>A value over two parameters, as a coloured tile for each scenario.</summary>
internal sealed class ScenarioMap
{
    private const int MaxLevels = 60;

    // From light to dark, so that the order survives print and colour-blindness, and light enough to write on.
    private static readonly string[] Colours = ["#fff7d6", "#e3f0b8", "#b5e0b5", "#82cdc0", "#5bb3d1", "#5590cf"];

    private readonly ParameterAxis _across;
    private readonly ParameterAxis _up;
    private readonly int[] _columns;
    private readonly int[] _rows;
    private readonly (int Scenario, int X, int Y)[] _tiles;
    private readonly string? _held;

    private ScenarioMap(ParameterAxis across, ParameterAxis up, ParameterAxis[] others)
    {
        (_across, _up) = (across, up);
        _columns = GridAxis.Spread([.. Enumerable.Range(0, across.Levels.Length)], MaxLevels);
        _rows = GridAxis.Spread([.. Enumerable.Range(0, up.Levels.Length)], MaxLevels);
        _held = others.Length == 0 ? null : $"at {string.Join(", ", others.Select(other => other.Setting(0)))}";
        _tiles =
        [
            .. Enumerable.Range(0, across.LevelOf.Length)
                .Where(i => others.All(other => other.LevelOf[i] == other.LevelOf[0]))
                .Select(i => (i, X: Array.BinarySearch(_columns, across.LevelOf[i]),
                    Y: Array.BinarySearch(_rows, up.LevelOf[i])))
                .Where(tile => tile is { X: >= 0, Y: >= 0 }),
        ];
    }

    /// <summary>
    /// The map over the two parameters with the most values, with any others as in the first scenario; null unless the
    /// scenarios fill half of it.
    /// </summary>
    public static ScenarioMap? Of(IReadOnlyList<ParameterAxis> parameters) =>
        parameters.OrderByDescending(parameter => parameter.Levels.Length)
            .ToArray() is [var across, var up, .. var others]
        && new ScenarioMap(across, up, others) is var map && map._tiles.Length > 2
        && 2 * map._tiles.Length >= map._columns.Length * map._rows.Length
            ? map
            : null;

    /// <param name="results">A measure in each scenario; null where it has no result.</param>
    public Figure Of(MeasureResult?[] results)
    {
        MeasureResult any = results.First(result => result is not null)!;
        double widest = _tiles.Select(tile => results[tile.Scenario]?.RuleHalfWidth ?? 0).Max();
        return Draw(
            NameList.Name(any),
            i => results[i]?.Estimate,
            value => Readable.Number(value, 3),
            double.IsFinite(widest)
                ? $" Every interval reaches at most {Readable.Number(widest, 2)} either side."
                : " Some have no interval yet.");
    }

    public Figure OfRuns(Findings findings) => Draw(
        "Replications", i =>
            findings.Scenarios[i] is { Failure: null } scenario ? scenario.Replications : null, NumberText.Count, "");

    private Figure Draw(string name, Func<int, double?> valueOf, Func<double, string> text, string remark)
    {
        (int X, int Y, double Value)[] tiles =
        [
            .. _tiles.Select(tile => (tile.X, tile.Y, Value: valueOf(tile.Scenario) ?? double.NaN))
                .Where(tile => double.IsFinite(tile.Value)).OrderBy(tile => tile.Value),
        ];

        // Each colour takes about as many tiles, so that one extreme scenario does not flatten the rest.
        Dictionary<double, int> ranks =
            tiles.Index().DistinctBy(tile => tile.Item.Value).ToDictionary(tile => tile.Item.Value, tile => tile.Index);
        bool hasRoom = _columns.Length <= 8 && _rows.Length <= 12;
        IEnumerable<Layer> layers =
            tiles.GroupBy(tile => ranks[tile.Value] * Colours.Length / tiles.Length).Select(band =>
            new Tiles(band.Select(tile => (tile.X, tile.Y, hasRoom ? text(tile.Value) : null)), Colours[band.Key])
            {
                Label = string.Join(" to ", new[] { band.First().Value, band.Last().Value }.Select(text).Distinct()),
            });
        string caption = $"{name} over {_across.Name} and {_up.Name}.{remark}"
            + (tiles.Length < _columns.Length * _rows.Length ? " A blank tile has no result." : "")
            + (_columns.Length < _across.Levels.Length ? $" At most {MaxLevels} values of a parameter are drawn." : "");
        return new($"{name} map", caption, _across.Steps(_columns), _up.Steps(_rows))
        {
            Title = $"{name} by {_across.Name} and {_up.Name}",
            Subtitle = _held,
            Grid = false,
            Layers = [.. layers],
        };
    }
}
