using Microsoft.AspNetCore.Http;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>The form of "Can I trust my rule?". Its fields are the flags of <c>sweep run</c>.</summary>
internal static class RuleForm
{
    public static Html Fields { get; } =
        $"""
        <p>A rule stops once its interval at level η has a half-width below δ.
        See how often that interval really holds the mean.</p>
        <fieldset><legend>Models of the data</legend>
        {Boxes("model", ModelCatalogue.Names.Where(name => name != "empirical"), CaseSettings.DefaultModel)}
        </fieldset>
        {FileModels([])}
        <fieldset><legend>Rules</legend>{Boxes("rule", RuleText.PresetNames, "textbook")}</fieldset>
        <fieldset><legend>The grid, each as a list or as from:to:count</legend><div class="fields">
        {Controls.Text("Levels η", "eta", "0.5:0.99:50")}
        {Controls.Text("Half-widths δ", "delta", "0.05:1:39")}
        {Controls.Select("Unit of δ", DeltaUnit.Key, [("sigma", "the data's SD"), ("data", "the data's own")])}
        </div></fieldset>
        <details><summary>More settings</summary><div class="fields">
        {Controls.Text("Another model", "model", hint: "gamma:shape=0.5")}
        {Controls.Text("Another rule", "rule", hint: "textbook:first-check=10")}
        {Html.Each(FurtherFlags, Controls.For)}
        </div></details>
        <div id="estimate" role="status"></div>
        <p class="actions"><button class="main">Run the sweep</button></p>
        """;

    private static IEnumerable<Flag> FurtherFlags =>
        CaseFlags.ForRun.Where(flag => flag.Key is "title" or "replications" or "seed" or "relative");

    /// <summary>The choice among the columns of the file that was checked; nothing if there are none.</summary>
    public static Html FileModels(IEnumerable<(string Model, string Label)> models)
    {
        (string, string)[] options = [("", "–"), .. models];
        Html choice = Controls.Select("Your file's column as a model", "model", options, form: "rule");
        return LivePage.Part("file-models", Html.If(options.Length > 1, choice));
    }

    /// <summary>How large the sweep is and how long it would take, without starting it.</summary>
    public static async Task<IResult> EstimateAsync(Visit visit)
    {
        Experiment experiment = await JobApi.ReadExperimentAsync(visit);
        Submission sweep = experiment.Submission;
        string method = sweep.Sheets.All(sheet => sheet.Case.IsExact) ? "exact"
            : sweep.Sheets.Any(sheet => sheet.Case.IsExact) ? "some exact and some simulated"
            : "simulated";
        string time = Submission.Time(sweep.Seconds, visit.Venue.Threads);
        return LivePage.Fragment(LivePage.Part("estimate", $"""
            <p>{NumberText.Count(sweep.Plan.Cells, "cell")}, {method}: <b>{time}</b>, or less if some are stored.</p>
            {Html.Each(experiment.Warnings, Controls.Warning)}
            {Controls.Command(CommandText.Line("run", visit.Flags.Words(CaseFlags.ForRun)) + visit.Venue.Flags)}
            """));
    }

    private static Html Boxes(string key, IEnumerable<string> names, string chosen) =>
        Html.Each(names, name => Controls.Choice("checkbox", key, name, Label(name), name == chosen));

    private static string Label(string name) => name switch
    {
        "ar1" => "ar1 (correlated)",
        "bernoulli" => "bernoulli (0 or 1)",
        "mm1" => "mm1 (a queue's waits)",
        "textbook" => "textbook (the usual one)",
        "guarded" => "guarded (Sweep's own)",
        _ => name,
    };
}
