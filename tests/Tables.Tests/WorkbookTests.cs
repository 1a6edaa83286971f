namespace Sweep.Tables.Tests;

public sealed class WorkbookTests
{
    private static readonly string Runs =
        Xlsx.Rows(["Clinic"], [], [null, "rep", "wait", "cost"], [null, 1, 1.234, "7,5"], [null, 2, 2.345, 9.125]);

    [Fact]
    public void Read_TakesTheSheetWithNumbers_AndStoredNumbersAsTheyAre()
    {
        Reading reading = Reading.Of(Xlsx.Of(("Notes", Xlsx.Rows(["Version", 2])), ("Runs", Runs)));

        Assert.Equal("wait=1.234 2.345; cost=7.5 9.125", reading.Summary);
        Assert.Contains("sheet 'Runs'", reading.Notes);
        Assert.Contains("'Notes'", reading.Notes);
    }

    [Fact]
    public void Read_SeveralTables_AsksWhich()
    {
        byte[] book = Xlsx.Of(("Runs", Runs), ("More", Xlsx.Rows(["x"], [3], [4])));

        Assert.Contains("'Runs', 'More'. Choose one with --sheet", Reading.Refusal(book));
        Assert.Equal("x=3 4", Reading.Of(book, new() { Sheet = "more" }).Summary);
        Assert.Contains("Did you mean 'More'?", Reading.Refusal(book, new() { Sheet = "Mor" }));
    }

    [Fact]
    public void Read_FailedFormula_IsABadCell() => Assert.Contains(
        "Row 3, column 2 ('b') of 'f': '#DIV/0!'", Reading.Refusal(
            Xlsx.Of(("Runs", Xlsx.Rows(["a", "b"], [5, "#N/A"], [6, "#DIV/0!"], [7, 2])))));

    [Fact]
    public void Read_MergedLabel_BelongsToEachOfItsRows() => Assert.Equal(
        "a: x=5 6 | b: x=7",
        Reading.Of(Xlsx.Of(("Runs", Xlsx.Rows(["scenario", "x"], ["a", 5], [null, 6], ["b", 7])
            + "<mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells>"))).Summary);

    [Fact]
    public void Read_DamagedWorkbook_IsRefused() =>
        Assert.Contains("damaged", Reading.Refusal(Xlsx.Of(("Runs", Runs))[..^40]));
}
