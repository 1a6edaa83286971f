using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Silo;

/// <summary>The answer to "Have I run enough?": the verdict, what was read, and the report.</summary>
internal sealed partial class CheckResult(CheckForm form, FlagValues flags, FileReview review)
{
    private const int MaxChoices = 300;
    private const int MaxWarnings = 3;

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

    // A part that is left out stays on the page as it is. A mistake in a flag stops the work before the file is read.
    // A mistaken correction may change which columns there are, and the user must be able to take it back.
    private Html Parts()
    {
        bool wasRead = review.Columns.Count > 0;
        bool keepsColumns = review.Output is null && form.IsCorrected
            && !review.Columns.Any(column => column.Use == ColumnUse.Unclear);
        return $"""
            {LivePage.Part("verdict", Verdict())}
            {Html.If(wasRead, LivePage.Part("reading", Reading()))}
            {Html.If(wasRead && !keepsColumns, LivePage.Part("columns", Columns()))}
            {Html.If(review.Output is not null, LivePage.Part("comparison", Comparison()))}
            {Html.If(wasRead, RuleForm.FileModels(Models().Take(MaxChoices)))}
            {LivePage.Part("details", review.Report is { } report ? Html.Of(report) : default)}
            """;
    }

    private Html Verdict()
    {
        if (review.Report is not { } report)
            return $"""<p class="verdict refused"><b>No verdict.</b> {review.Error}</p>""";

        string kind = review.IsEnough switch { true => "stop", false => "continue", null => "" };
        Html asOneRun = $"""<button type="button" id="as-one-run" class="main">The rows are one long run</button>""";
        return $"""
            <p class="verdict {kind}">{report.Finding}</p>
            {Html.If(review.IsEnough is not false, Warnings(report))}
            <p class="actions">
            {Html.If(review.MayBeOneRun, asOneRun)}
            {SaveButton("Save the report", "report", "html")}
            {Html.If(!form.IsOneRun, SaveButton("Save the results as CSV", "results", "csv"))}
            </p>
            {Controls.Command(review.Command)}
            """;
    }

    // A user who reads Stop may never scroll down to the report.
    private static Html Warnings(ReportPage report)
    {
        string[] all = [.. report.Warnings.Distinct()];
        string? more = all.Length > MaxWarnings
            ? $"The report below has {NumberText.Count(all.Length - MaxWarnings, "more warning")}."
            : null;
        return Html.Each(all.Take(MaxWarnings).Append(more), Controls.Warning);
    }

    private Html SaveButton(string label, string stem, string format)
    {
        QueryBuilder query = new(flags.Pairs.Select(flag => KeyValuePair.Create(flag.Key, flag.Value)))
        {
            { "format", format },
        };
        string route = $"{ApiRoutes.V1}/{(form.IsOneRun ? "steady" : "check")}{query}";
        return $"""
            <button type="button" id="save-{format}" data-name="{stem}.{format}" data-save="{route}">{label}</button>
            """;
    }

    private Html Reading() => $"<h3>What was read</h3><ul>{Html.Each(review.Notes, note => $"<li>{note}</li>")}</ul>";

    private Html Columns() => review.Columns.Count > MaxChoices
        ? Html.Of($"<p>With over {MaxChoices} columns, choose among them with the command's --measure and --group.</p>")
        : new ColumnTable(form, review).ToHtml();

    // A choice that no longer fits stays on the page, so that the user sees what the error is about.
    private Html Comparison()
    {
        string? margin = form.Value("margin");
        if (form.IsOneRun || review.Output is not { } output
            || (output.Scenarios.Count == 1 && (form.Value("baseline") ?? form.Value("best") ?? margin) is null))
            return default;

        IEnumerable<(string, string)> goals = output.MeasureNames.SelectMany(name =>
            ((string, string)[])[($"min:{name}", $"lowest {name}"), ($"max:{name}", $"highest {name}")]);
        return $"""
            <h3>Compare the scenarios</h3>
            <div class="fields">
            {Select("Differences from", "baseline", output.Scenarios.Select(each => (each.Name, each.Name)))}
            {Select("The best one has the", "best", goals)}
            {Controls.Text("Least difference that matters", "margin", margin ?? "", "its --margin", CheckForm.Id)}
            </div>
            """;
    }

    private Html Select(string label, string name, IEnumerable<(string Value, string Text)> options)
    {
        string chosen = form.Value(name) ?? "";
        IEnumerable<(string Value, string Text)> all = [("", "–"), .. options.Take(MaxChoices), (chosen, chosen)];
        return Controls.Select(label, name, all.DistinctBy(option => option.Value), chosen, CheckForm.Id);
    }

    // A model draws independently from a column's values, which suits neither one long run nor rows that were reduced.
    private IEnumerable<(string Model, string Label)> Models()
    {
        if (form.IsOneRun || review.MayBeOneRun || flags.Text(ReadingFlags.PerRun) is not null
            || review.Output is not { } output)
            return [];

        string file = NotInModelFile().Replace(form.File, "_");
        string reading = string.Concat(flags.Pairs
            .Where(flag => ReadingFlags.ForSeries.Any(known => known.Key == flag.Key))
            .Select(flag => $",{flag.Key}={flag.Value}"));
        return
            from scenario in output.Scenarios
            let rows = string.Concat(scenario.Parameters
                .Where(each => output.GroupedBy.Contains(each.Name))
                .Select(each => $",where={each.Name}={each.Value}"))
            from measure in scenario.Measures
            select (
                $"empirical:file={file},column={measure.Name}{rows}{reading}",
                output.Scenarios.Count > 1 ? $"{measure.Name} ({scenario.Name})" : measure.Name);
    }

    // In a model's text ",name=" begins the next setting, and browsers alter a quotation mark in a file's name.
    [GeneratedRegex(@",(?=\s*[\w-]+\s*=)|""")]
    private static partial Regex NotInModelFile();
}
