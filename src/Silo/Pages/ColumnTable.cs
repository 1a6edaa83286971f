using Sweep.Application;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Silo;

/// <summary>A file's columns, each with what it was read as and the buttons that correct that.</summary>
internal sealed class ColumnTable(CheckForm form, FileReview review)
{
    private static readonly (ColumnUse Use, string Label)[] Uses =
        [(ColumnUse.Measure, "measure"), (ColumnUse.Scenario, "scenario"), (ColumnUse.Ignored, "ignore")];

    public Html ToHtml() =>
        $"""
        <p>{(form.IsOneRun
            ? "Choose the column to judge."
            : "A measure is a result to estimate. A scenario column holds a setting, and each of its values is judged apart.")}</p>
        <table class="columns">
        <thead><tr><th>Column</th><th>First values</th><th>Read as</th>{Html.If(!form.IsOneRun, $"<th>Own precision</th>")}</tr></thead>
        <tbody>{Html.Each(review.Columns.Index(), each => Row(each.Item, each.Index))}</tbody>
        </table>
        """;

    private Html Row(FileColumn column, int index) =>
        $"""
        <tr{Html.If(column.Use == ColumnUse.Unclear, $" class=\"unclear\"")}><th scope="row">{column.Name}</th>
        <td>{string.Join(" · ", column.FirstValues.Select(Spelling.Quote))}</td>
        {(form.IsOneRun ? OneMeasure(column, index) : Choices(column, index))}</tr>
        """;

    private Html OneMeasure(FileColumn column, int index)
    {
        bool isChosen = review.Output is { MeasureNames: [string only] }
            ? only == column.Name
            : form.Value("measure") == column.Name;
        return $"<td>{Radio($"use-{index}", "measure", column.Name, "measure", column, isChosen)}</td>";
    }

    private Html Choices(FileColumn column, int index)
    {
        // After an error the user's choice stays, so that it can be undone. What the reader found by itself is kept for
        // as long as the user's choice overrides it.
        (ColumnUse? found, ColumnUse? chosen) =
            (form.Use(CheckForm.Found, column.Name), form.Use(CheckForm.Chosen, column.Name));
        ColumnUse shown = review.Output is null && column.Use != ColumnUse.Unclear ? chosen ?? column.Use : column.Use;
        ColumnUse first = shown == chosen ? found ?? shown : shown;
        string precision = CheckForm.OwnPrecision + column.Name;
        return $"""
            <td><input type="hidden" form="{CheckForm.Id}" name="{CheckForm.Found}{column.Name}" value="{first}">
            {Html.Each(Uses.Where(each => each.Use != ColumnUse.Scenario || column.FirstValues.Count > 0), each =>
                Radio($"use-{index}-{each.Label}", CheckForm.Chosen + column.Name, $"{each.Use}", each.Label, column, each.Use == shown))}
            </td>
            <td>{Html.If(shown == ColumnUse.Measure, $"""
                <input id="precision-{index}" form="{CheckForm.Id}" name="{precision}" value="{form.Value(precision)}"
                  aria-label="Precision of {column.Name}" placeholder="as above" autocomplete="off">
                """)}</td>
            """;
    }

    private Html Radio(string id, string name, string value, string label, FileColumn column, bool isChecked) =>
        $"""
        <label class="choice"><input type="radio" id="{id}" form="{CheckForm.Id}" name="{name}" value="{value}"
          aria-label="{column.Name}: {label}"{Html.If(!form.IsOneRun, $" required")}{Html.If(isChecked, $" checked")}> {label}</label>
        """;
}
