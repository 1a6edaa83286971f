using Sweep.Application;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Silo;

/// <summary>A file's columns, each with what it was read as and the buttons that correct that.</summary>
internal sealed class ColumnTable(CheckForm form, FileReview review)
{
    public Html ToHtml()
    {
        string help = form.IsOneRun
            ? "Choose the column to judge."
            : "A measure is a result to estimate. A scenario column holds a setting, and each of its values is judged "
                + "apart.";
        Html precision = Html.If(!form.IsOneRun, $"<th>Own precision</th>");
        return $"""
            <p>{help}</p>
            <table class="columns">
            <thead><tr><th>Column</th><th>First values</th><th>Read as</th>{precision}</tr></thead>
            <tbody>{Html.Each(review.Columns, Row)}</tbody>
            </table>
            """;
    }

    private Html Row(FileColumn column, int index) =>
        $"""
        <tr{Html.If(column.Use == ColumnUse.Unclear, $" class=\"unclear\"")}><th scope="row">{column.Name}</th>
        <td>{string.Join(" · ", column.FirstValues.Select(Spelling.Quote))}</td>
        {(form.IsOneRun ? OneMeasure(column, index) : Choices(column, index))}</tr>
        """;

    private Html OneMeasure(FileColumn column, int index)
    {
        if (!column.Allowed.Contains(ColumnUse.Measure))
            return $"<td></td>";

        // The column that the reader chose by itself needs no flag, so its button has no value.
        string? chosen = form.Value("measure");
        bool isJudged = column.Name == (review.Output is { MeasureNames: [string only] } ? only : chosen);
        string value = isJudged && chosen is null ? "" : column.Name;
        return $"<td>{Radio($"use-{index}", "measure", value, "measure", column, isJudged)}</td>";
    }

    private Html Choices(FileColumn column, int index)
    {
        string name = column.Name;
        ColumnUse? chosen = form.Use(CheckForm.Chosen, name);

        // After an error the user's choice stays, so that it can be undone.
        ColumnUse shown = review.Output is null && column.Use != ColumnUse.Unclear ? chosen ?? column.Use : column.Use;
        bool isSetting = form.Value(CheckForm.Setting + name) is not null
            || (shown is ColumnUse.Scenario or ColumnUse.Unclear && shown != chosen);
        ColumnUse found = form.IsCorrected ? form.Use(CheckForm.Found, name) ?? shown : shown;
        return $"""
            <td>{Hidden(CheckForm.Found + name, $"{found}")}
            {Html.If(isSetting, Hidden(CheckForm.Setting + name, "true"))}
            {Html.Each(column.Allowed, Choice)}</td>
            <td>{Html.If(shown == ColumnUse.Measure, Precision(name, index))}</td>
            """;

        Html Choice(ColumnUse use) =>
            Radio($"use-{index}-{use}", CheckForm.Chosen + name, $"{use}", Label(use), column, use == shown);
    }

    private Html Precision(string column, int index) =>
        $"""
        <input id="precision-{index}" form="{CheckForm.Id}" name="{CheckForm.OwnPrecision}{column}"
          value="{form.Value(CheckForm.OwnPrecision + column)}" aria-label="Precision of {column}"
          placeholder="as above" autocomplete="off">
        """;

    private Html Radio(string id, string name, string value, string label, FileColumn column, bool isChecked) =>
        $"""
        <label class="choice"><input type="radio" id="{id}" form="{CheckForm.Id}" name="{name}" value="{value}"
          aria-label="{column.Name}: {label}"{Html.Switch("required", !form.IsOneRun)}
          {Html.Switch("checked", isChecked)}> {label}</label>
        """;

    private static Html Hidden(string name, string value) =>
        $"""<input type="hidden" form="{CheckForm.Id}" name="{name}" value="{value}">""";

    private static string Label(ColumnUse use) => use switch
    {
        ColumnUse.Measure => "measure",
        ColumnUse.Scenario => "scenario",
        _ => "ignore",
    };
}
