using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Client;

/// <summary>What the user asks of a set of replications. Measures are named as the user typed them.</summary>
internal sealed record Goals(StoppingRule Rule, double Confidence)
{
    /// <summary>The precision of each measure that has none of its own.</summary>
    public Precision? Precision { get; init; }

    public IReadOnlyList<(string Name, Precision Value)> Precisions { get; init; } = [];

    public IReadOnlyList<(string Name, double Value)> Shares { get; init; } = [];

    public IReadOnlyList<string> Measures { get; init; } = [];

    public IReadOnlyList<string> Groups { get; init; } = [];

    public bool HasPrecision => Precision is not null || Precisions.Count > 0;

    /// <summary>Every measure that any flag names.</summary>
    public IReadOnlyList<string> Named =>
        [.. Measures, .. Precisions.Select(given => given.Name), .. Shares.Select(given => given.Name)];

    /// <summary>Whether the measures that no flag names are of no interest.</summary>
    public bool OnlyNamed => Measures.Count > 0 || (Precision is null && Precisions.Count > 0);

    public Findings Assess(SimulationOutput output)
    {
        Dictionary<string, Goal> goals = For(output.MeasureNames);
        return Gather(output.GroupedBy, output.Scenarios.Select(scenario =>
        {
            IReadOnlyList<Series> measures = scenario.Measures;
            ScenarioStudy study = new(
                this,
                scenario.Name,
                [.. measures.Select(series => goals[series.Name])],
                [.. measures.Select(series => series.Values)]);
            study.Advance(scenario.Replications);
            return study;
        }));
    }

    public Findings Gather(IReadOnlyList<string> groupedBy, IEnumerable<ScenarioStudy> studies) =>
        new(Rule, Confidence, groupedBy, [.. studies.Select(study => study.Findings())]);

    /// <summary>The goal of each of these measures, which are the ones of interest.</summary>
    public Dictionary<string, Goal> For(IReadOnlyList<string> names)
    {
        Dictionary<string, Precision> precisions = ByMeasure("--precision", Precisions, names);
        Dictionary<string, double> shares = ByMeasure("--share", Shares, names);
        return names.ToDictionary(name => name, name =>
        {
            double? share = shares.TryGetValue(name, out double given) ? given : null;
            bool isNamed = OnlyNamed || names.Count == 1 || precisions.ContainsKey(name) || share is not null;
            return new Goal(new(name, precisions.GetValueOrDefault(name) ?? Precision) { Share = share }, isNamed);
        });
    }

    private static Dictionary<string, T> ByMeasure<T>(
        string flag, IEnumerable<(string Name, T Value)> given, IReadOnlyList<string> names)
    {
        Dictionary<string, T> values = [];
        foreach ((string typed, T value) in given)
        {
            if (!values.TryAdd(NameMatch.Measure(typed, names), value))
                throw new InvalidInputException($"{flag} names '{Spelling.Quote(typed)}' twice. Give it once.");
        }

        return values;
    }
}

/// <summary>A measure with its precision and share.</summary>
/// <param name="Measure">What is asked of it.</param>
/// <param name="IsNamed">Whether the user singled it out, so that it counts even while it is constant.</param>
internal sealed record Goal(Measure Measure, bool IsNamed);
