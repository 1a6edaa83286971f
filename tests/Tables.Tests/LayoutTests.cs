namespace Sweep.Tables.Tests;

public sealed class LayoutTests
{
    private const string NetLogoTitle = """
        "BehaviorSpace results (NetLogo 6.4.0)","Table version 2.0"
        "Fire.nlogo"
        "experiment"
        "03/01/2024 10:00:00:000 +0000"
        "min-pxcor","max-pxcor","min-pycor","max-pycor"
        "-125","125","-125","125"

        """;

    [Theory]
    [InlineData("run_number,scenario,seed,wait\n0,0,77,1.5\n1,0,12,2.5\n", "wait=1.5 2.5")]
    [InlineData("\"\",\"replication\",\"wait\",\"unseen\"\n\"1\",1,1.5,NA\n\"2\",2,2.5,NA\n", "wait=1.5 2.5")]
    [InlineData("wait,Lauf\n1.5,1\n2.5,2\n3,3\n1,4\n", "wait=1.5 2.5 3 1")]
    [InlineData("rep,wait,Cum. mean,Std dev,Lower CI\n1,1.5,1.5,n/a,n/a\n2,2.5,2,0.7,-4.4\n", "wait=1.5 2.5")]
    [InlineData("wait,stdev\n1.5,0.2\n2.5,0.7\n", "wait=1.5 2.5; stdev=0.2 0.7")]
    [InlineData("x\n1\n2\n3\n4\n5\n", "x=1 2 3 4 5")]
    [InlineData("rep,wait\n2,2.5\n10,7\n1,1.5\n", "wait=1.5 2.5 7")]
    [InlineData("rep,wait\n1,1.5\n,2.5\n3,7\n", "wait=1.5 2.5 7")]
    [InlineData("rep,wait\n1,1.5\n2,2.5\nMean,2\nStd. dev.,0.7\n", "wait=1.5 2.5")]
    [InlineData("rep;wait\n1;1,5\n2;2,5\nMittelwert;2\n", "wait=1.5 2.5")]
    [InlineData("| rep | wait |\n|---|--:|\n| 1 | 1.5 |\n| 2 | 2.5 |\n", "wait=1.5 2.5")]
    [InlineData("name,wait\nfirst,1.5\nsecond,2.5\nTotal,4\n", "wait=1.5 2.5")]
    [InlineData("run 1,1.5,2,3\nrun 2,2.5,4,5\n", "column 2=1.5 2.5; column 3=2 4; column 4=3 5")]
    [InlineData("scenario,wait\nmin,1.5\nmin,2.5\nmax,3\nmax,4\n", "min: wait=1.5 2.5 | max: wait=3 4")]
    [InlineData(
        "rep,c,busy,x\n1,2,0,1.5\n1,3,1,3\n2,2,1,2.5\n2,3,1,4\n", "2: busy=0 1; x=1.5 2.5 | 3: busy=1 1; x=3 4")]
    public void Read_Wide_TellsMeasuresFromTheRest(string text, string expected) =>
        Assert.Equal(expected, Reading.Of(text).Summary);

    [Theory]
    [InlineData("54.87,250\n", "row 7")]
    [InlineData("\n10.97,50\n1.31,3.8\n", "rows 8, 9")]
    [InlineData("10.97,50\n", null)]
    [InlineData("\n10.97,58\n", null)]
    public void Read_FootWithNoLabel_IsSkippedOnlyIfChanceCannotExplainIt(string foot, string? skipped)
    {
        Reading reading = Reading.Of("wait,cost\n10.11,47\n12.52,55\n9.33,46\n11.84,53\n11.07,49\n" + foot);

        Assert.Equal(skipped is null ? 6 : 5, reading.Output.Scenarios[0].Replications);
        Assert.Equal(skipped is not null, reading.Notes.Contains($"Skipped {skipped}: a summary"));
    }

    [Fact]
    public void Read_SumsBesideTheTable_AreNoMeasure() => Assert.Equal(
        "wait=1.5 2.5 3 1 2",
        Reading.Of("wait,,Statistic,Figure\n1.5,,Mean wait,2\n2.5,,Spread,0.79\n3\n1\n2\n").Summary);

    [Theory]
    [InlineData("1O.5")]
    [InlineData("10..5")]
    [InlineData("10.5x")]
    [InlineData("l.5")]
    public void Read_MistypedFirstNumber_IsABadCellAndNoName(string cell) =>
        Assert.Contains($"Row 1, column 1 ('value') of 'f': '{cell}'", Reading.Refusal($"{cell}\n1.5\n2.5\n3.5\n"));

    [Theory]
    [InlineData("95th")]
    [InlineData("p99.9")]
    [InlineData("1.5x load")]
    public void Read_NameWithDigits_IsAName(string name) =>
        Assert.Equal($"{name}=1.5 2.5", Reading.Of($"{name}\n1.5\n2.5\n").Summary);

    [Fact]
    public void Read_MeasuresWrittenAsAList_AreToBeRepeated() =>
        Assert.Contains("Repeat the flag", Reading.Refusal("wait,cost\n1.5,2\n", new() { Measures = ["wait,cost"] }));

    [Fact]
    public void Read_Wide_SaysWhatItReadAndSkipped() => Assert.Equal(
        """
        Read 'f' (commas): 2 replications of 1 measure.
        Skipped row 1: titles, units or comments, such as 'Clinic'.
        Skipped row 5: a summary, not data.
        Put the rows in order of 'rep'.
        Skipped 'spare': no values.
        Skipped 'rep': not a measure, by its name.
        Skipped 'by': text, not numbers.

        """,
        Reading.Of("Clinic\nrep,wait,by,spare\n2,1.5,a,\n1,2.5,b,\nTotal,4,,\n").Notes.ReplaceLineEndings("\n"));

    [Fact]
    public void Read_Groups_NameTheScenariosByTheirColumns() => Assert.Equal(
        "a=x, b=1: wait=1.5 3 | a=x, b=2: wait=2.5",
        Reading.Of("a,b,wait\nx,1,1.5\nx,2,2.5\nx,1,3\n", new() { Groups = ["a", "B"] }).Summary);

    [Fact]
    public void Read_ReplicationsThatRepeatForNoReason_AreKeptInOrderWithANote()
    {
        Reading reading = Reading.Of("rep,wait\n1,1.5\n2,2.5\n1,3\n2,4\n");

        Assert.Equal("wait=1.5 2.5 3 4", reading.Summary);
        Assert.Contains("Rows 2 and 4 are both replication '1'", reading.Notes);
    }

    [Fact]
    public void Read_ReplicationsThatAreAbsent_AreNoted() =>
        Assert.Contains("'rep' has gaps", Reading.Of("rep,wait\n1,1.5\n4,2.5\n2,3\n").Notes);

    [Fact]
    public void Read_NamedColumnOfTrueAndFalse_IsOnesAndZeros() =>
        Assert.Equal("lost=1 0", Reading.Of("rep,lost\n1,TRUE\n2,false\n", new() { Measures = ["lost"] }).Summary);

    [Fact]
    public void Read_NamedMeasure_IsReadWhateverItLooksLike() =>
        Assert.Equal(
            "seed=7 9; wait=1.5 2.5", Reading.Of("seed,wait\n7,1.5\n9,2.5\n", new() { Measures = ["seed"] }).Summary);

    [Theory]
    [InlineData("replications,data,cumulative_mean,metric\n1,1.5,1.5,wait\n2,2.5,2,wait\n1,7,7,total\n2,9,8,total\n")]
    [InlineData("rep,variable,y\n2,wait,2.5\n1,wait,1.5\n1,total,7\n2,total,9\n")]
    [InlineData("name,value\nwait,1.5\ntotal,7\nwait,2.5\ntotal,9\n")]
    [InlineData("Statistic Name,Statistic Type,Rep 1,Rep 2\n\"wait\",\"TALLY\",1.5,2.5\n\"total\",\"TALLY\",7,9\n")]
    [InlineData("measure,run_2,run_1,Average\nwait,2.5,1.5,2\ntotal,9,7,8\n")]
    [InlineData("name,type,Rep 1,Rep 2\nwait,tally,1.5,2.5\ntotal,tally,7,9\nSum,,8.5,11.5\n")]
    [InlineData("replication,1,2\nwait,1.5,2.5\ntotal,7,9\n")]
    [InlineData(",1,2\nwait,1.5,2.5\ntotal,7,9\n")]
    public void Read_LongOrTransposed_GivesTheWideTable(string text) =>
        Assert.Equal("wait=1.5 2.5; total=7 9", Reading.Of(text).Summary);

    [Theory]
    [InlineData("rep,what,amount\n1,wait,1.5\n2,wait,2.5\n1,cost,7\n2,cost,9\n", "Long")]
    [InlineData("what,Monday,Tuesday\nwait,1.5,2.5\ncost,7,9\n", "Transposed")]
    public void Read_LayoutThatIsNamed_NeedsNoTellingHeader(string text, string layout) =>
        Assert.Equal("wait=1.5 2.5; cost=7 9", Reading.Of(text, new() { Layout = Enum.Parse<Layout>(layout) }).Summary);

    [Fact]
    public void Read_Long_LinesValuesUpByScenarioAndReplication() => Assert.Equal(
        "a: x=1.5 2.5; y=NaN 7 | b: x=3",
        Reading.Of("scenario,rep,metric,value\na,1,x,1.5\na,2,x,2.5\na,2,y,7\nb,1,x,3\n").Summary);

    [Fact]
    public void Read_LongGroupedByItsNames_IsWide() => Assert.Equal(
        "x: data=1.5 2.5 | y: data=7",
        Reading.Of("metric,data\nx,1.5\nx,2.5\ny,7\n",
            new() { Groups = ["metric"], Measures = ["data"], OnlyNamed = true }).Summary);

    [Fact]
    public void Read_TransposedWithScenarios() => Assert.Equal(
        "a: x=1.5 2.5 | b: x=3 4", Reading.Of("scenario,measure,Rep 1,Rep 2\na,x,1.5,2.5\nb,x,3,4\n").Summary);

    [Fact]
    public void Read_JaamSim_DropsItsSummariesAndGroupsByScenario()
    {
        Reading reading = Reading.Of(
            "Scenario\tReplication\t[Queue].Time/1[h]\t\t[Server].Use\t\r\n"
            + "1\t1\t1.5\t\t0.5\t\r\n1\t2\t2.5\t\t0.7\t\r\n1\t\t2.0\t6.35\t0.6\t1.27\r\n"
            + "2\t1\t3.0\t\t0.1\t\r\n2\t2\t4.0\t\t0.3\t\r\n2\t\t3.5\t6.35\t0.2\t1.27\r\n");

        Assert.Equal("1: [Queue].Time/1[h]=1.5 2.5; [Server].Use=0.5 0.7 | 2: [Queue].Time/1[h]=3 4; "
            + "[Server].Use=0.1 0.3", reading.Summary);
        Assert.Contains("Skipped rows 4, 7: a summary", reading.Notes);
    }

    [Fact]
    public void Read_NetLogo_SortsByRunAndGroupsByTheParametersThatVary() => Assert.Equal(
        "57: burned=10 20 | 59: burned=30 40",
        Reading.Of(NetLogoTitle + """
            "[run number]","density","wind","[step]","burned"
            "3","59","true","80","30"
            "2","57","true","95","20"
            "4","59","true","71","40"
            "1","57","true","99","10"
            """).Summary);

    [Fact]
    public void Read_NetLogoAtEveryStep_TakesEachRunsLast() => Assert.Equal(
        "burned=5 8",
        Reading.Of(
            NetLogoTitle + "[run number],density,[step],burned\n2,57,0,0\n1,57,0,0\n2,57,1,8\n1,57,1,5\n").Summary);

    [Theory]
    [InlineData("scenario,wait\na,1.5\n,2.5\na,3\nb,4\n", "Row 3, column 1 ('scenario') of 'f' is empty")]
    [InlineData("metric,value\nx,1.5\n,2.5\nx,3\n", "Row 3, column 1 ('metric') of 'f' is empty")]
    [InlineData("Statistic,Rep 1,Rep 2\nx,1.5,oops\ny,2,3\n", "Row 2, column 3 ('x') of 'f': 'oops'")]
    [InlineData(NetLogoTitle + "[run number],1,2\ndensity,57,57\n", "has no reporter's values")]
    public void Read_BrokenLayout_IsRefused(string text, string expected) =>
        Assert.Contains(expected, Reading.Refusal(text));

    [Fact]
    public void Read_UnknownMeasure_SuggestsTheNearest() =>
        Assert.Contains("Did you mean 'wait'?", Reading.Refusal("wait,cost\n1.5,2\n", new() { Measures = ["waif"] }));

    [Fact]
    public void ReadSeries_SkipsTheClockAndGaps_AndAsksWhenThereIsAChoice()
    {
        string timed =
            "time,wait\n" + string.Concat(Enumerable.Range(1, 9).Select(i => $"{i}.5,{(i == 2 ? "NA" : i % 3)}\n"));
        const string two = "a,b\n1.5,2\n2.5,3\n";

        Assert.Equal([1, 0, 1, 2, 0, 1, 2, 0], Reading.SeriesOf(timed).Values);
        Assert.Equal([2, 3], Reading.SeriesOf(two, "2").Values);
        Assert.Contains("'a', 'b'. Name the one to use, with --measure", Reading.SeriesRefusal(two));
    }
}
