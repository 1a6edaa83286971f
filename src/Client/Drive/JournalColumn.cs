using Sweep.Tables;

namespace Sweep.Client;

/// <summary>The name of a journal's column: a measure's, with its scenario's before it if the study has groups.</summary>
internal static class JournalColumn
{
    private const string Divider = " :: ";

    public static string Name(string? scenario, string measure) =>
        Terminal.Safe(scenario is null ? measure : scenario.Replace(Divider, " : ") + Divider + measure);

    public static (string Scenario, string Measure) Parts(string name, bool isGrouped) =>
        isGrouped && name.Split(Divider, 2) is [string scenario, string measure]
            ? (scenario, measure)
            : (Scenario.Ungrouped, name);
}
