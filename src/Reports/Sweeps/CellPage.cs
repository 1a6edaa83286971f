namespace Sweep.Reports;

/// <summary>One cell of a map: its figures and its stopping times.</summary>
internal static class CellPage
{
    public static ReportPage Of(SheetFindings sheet, Outcome cell, CloseLook look)
    {
        ReportPage page = new($"The cell at {cell.Place}");
        page.Lead(Sentences.Cell(sheet, cell, $"the {sheet.Subject}"));
        if (StoppingTimeFigure.Of("stopping-times", sheet, cell, look) is { } times)
            page.Figures(times);
        else
            page.Paragraph("Its stopping times would take too long to compute. A cell with a larger δ is quicker.");
        return page;
    }
}
