using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Tables;

namespace Sweep.Silo;

/// <summary>The answer to "Have I run enough?": the verdict, what was read, and the report.</summary>
internal sealed class CheckResult(CheckForm form, FlagValues flags, FileReview review)
{
    private const int MaxChoices = 300;

    public static Task<IResult> PostAsync(Visit visit)
    {
        CheckForm form = new(visit.Query);
        FlagValues flags = form.Flags;
        return visit.WithFileAsync(async body =>
        {
            Upload file = body with { Name = form.File };
            FileReview review = await (form.IsOneRun
                ? FileReview.SteadyAsync(file, flags, visit.Aborted)
                : FileReview.CheckAsync(file, flags));
            return LivePage.Fragment(new CheckResult(form, flags, review).Parts());
        });
    }

    // A mistake in a flag stops the work before the file is read. The columns then stay on the page as they are.
    private Html Parts() =>
        $"""
        <div id="verdict" data-part role="status">{Verdict()}</div>
        {Html.If(review.Columns.Count > 0, $"""<div id="reading" data-part>{Reading()}</div>""")}
        <div id="details" data-part>{(review.Report is { } report ? Html.Of(report) : default)}</div>
        {Html.If(review.Columns.Count > 0, RuleForm.FileModels(Models().Take(MaxChoices)))}
        """;

    private Html Verdict()
    {
        if (review.Report is not { } report)
            return $"""<p class="verdict refused"><b>No verdict.</b> {review.Error}</p>""";

        QueryBuilder query = new(flags.Pairs.Select(flag => KeyValuePair.Create(flag.Key, flag.Value)));
        string route =
            $"{ApiRoutes.V1}/{(form.IsOneRun ? "steady" : "check")}{query}{(query.Any() ? '&' : '?')}format=";
        return $"""
            <p class="verdict {review.IsEnough switch { true => "stop", false => "continue", null => "" }}">{report.Finding}</p>
            <p class="actions">
            {Html.If(review.MayBeOneRun, $"""<button type="button" id="as-one-run" class="main">The rows are one long run</button>""")}
            <button type="button" id="save-html" data-save="{route}html" data-name="report.html">Save the report</button>
            {Html.If(!form.IsOneRun, $"""<button type="button" id="save-csv" data-save="{route}csv" data-name="results.csv">Save the results as CSV</button>""")}
            </p>
            {Controls.Command(review.Command)}
            """;
    }

    private Html Reading() =>
        $"""
        <h3>What was read</h3>
        <ul>{Html.Each(review.Notes, note => $"<li>{note}</li>")}</ul>
        {(review.Columns.Count > MaxChoices
            ? Html.Of($"<p>With over {MaxChoices} columns, choose among them on the command line, with --measure and --group.</p>")
            : new ColumnTable(form, review).ToHtml())}
        {(review.Output is { Scenarios.Count: > 1 } output ? Comparison(output) : default)}
        """;

    private Html Comparison(SimulationOutput output)
    {
        IEnumerable<(string, string)> goals = output.MeasureNames.SelectMany(name =>
            ((string, string)[])[($"min:{name}", $"lowest {name}"), ($"max:{name}", $"highest {name}")]);
        return $"""
            <h3>Compare the {Readable.Count(output.Scenarios.Count, "scenario")}</h3>
            <div class="fields">
            {Select("Differences from", "baseline", output.Scenarios.Select(each => (each.Name, each.Name)))}
            {Select("The best one has the", "best", goals)}
            {Controls.Text("Least difference that matters", "margin", form.Value("margin") ?? "", "for the best", CheckForm.Id)}
            </div>
            """;

        // A choice that no longer fits stays in the list, so that the user sees what the error is about.
        Html Select(string label, string name, IEnumerable<(string Value, string Text)> options)
        {
            string chosen = form.Value(name) ?? "";
            IEnumerable<(string Value, string Text)> all = [("", "–"), .. options.Take(MaxChoices), (chosen, chosen)];
            return Controls.Select(label, name, all.DistinctBy(option => option.Value), chosen, CheckForm.Id);
        }
    }

    // A model draws independently from a column's values, which suits neither one long run nor rows that were reduced.
    private IEnumerable<(string Model, string Label)> Models()
    {
        if (form.IsOneRun || review.MayBeOneRun || flags.Text(ReadingFlags.PerRun) is not null || review.Output is not { } output)
            return [];

        string reading = string.Concat(flags.Pairs
            .Where(flag => ReadingFlags.ForSeries.Any(known => known.Key == flag.Key))
            .Select(flag => $",{flag.Key}={flag.Value}"));
        return
            from scenario in output.Scenarios
            let rows = scenario.Parameters.Where(each => output.GroupedBy.Contains(each.Name))
            from measure in scenario.Measures
            select (
                $"empirical:file={form.File},column={measure.Name}"
                    + $"{string.Concat(rows.Select(each => $",where={each.Name}={each.Value}"))}{reading}",
                output.Scenarios.Count > 1 ? $"{measure.Name} ({scenario.Name})" : measure.Name);
    }
}
