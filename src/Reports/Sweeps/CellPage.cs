namespace Sweep.Reports;

/// <summary>One cell of a map: its figures, its stopping times and the level that would deliver.</summary>
internal static class CellPage
{
    /// <param name="sheet">The cell's sheet.</param>
    /// <param name="cell">The cell.</param>
    /// <param name="look">Its stopping times.</param>
    /// <param name="level">η′ for the cell's η as the target; null if the search takes too long to wait for.</param>
    public static ReportPage Of(SheetFindings sheet, Outcome cell, CloseLook look, Answer? level)
    {
        ReportPage page = new($"The cell at {cell.Place}");
        page.Lead(Sentences.Cell(sheet, cell, $"the {sheet.Subject}"));
        page.Paragraph(level is null
            ? "The level that would deliver takes too long to find here. The last command below finds it."
            : AnswerText.Sentences(level));
        if (StoppingTimeFigure.Of("stopping-times", sheet, cell, look) is { } times)
            page.Figures(times);
        else
            page.Paragraph("Its stopping times would take too long to compute. A cell with a larger δ is quicker.");
        return page;
    }
}
