using CsCheck;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Client.Tests;

/// <summary>The grammar of results in docs/drive.md.</summary>
public sealed class RunResultTests
{
    [Theory]
    [InlineData("1.5\n", "value=1.5")]
    [InlineData("warming up, seed 7\r\n50% done\r1.234\r\n\r\n", "value=1.234")]
    [InlineData("Servers: 3\n12,5\n", "value=12.5")]
    [InlineData("\u001B[32m819 ms\u001B[0m", "value=819 ms")]
    [InlineData("np.float64(12.5)", "value=12.5")]
    [InlineData("tensor(12.5000, device='cpu')", "value=12.5")]
    [InlineData("[1] 12.5", "value=12.5")]
    [InlineData("Final result\n[1] 12.5", "value=12.5")]
    [InlineData("[12.5]", "value=12.5")]
    [InlineData("ans =\n\n   12.5000\n", "value=12.5")]
    [InlineData("Result of run 3:\n12.5", "value=12.5")]
    [InlineData("12.5\nFinished.", "value=12.5")]
    [InlineData("1.5\nfinished in 3 s\nElapsed time: 3.1 s", "value=1.5")]
    [InlineData("Building the plant, please wait\n3,404.25", "value=3404.25")]
    [InlineData("Starting, wait\n1,203,404.25", "value=1203404.25")]
    [InlineData("Please wait\n3 404.25", "value=3404.25")]
    [InlineData("servers=3, load=0.8\n3,404.25", "value=3404.25")]
    public void Read_Number(string output, string expected) => Assert.Equal(expected, Read(output));

    [Theory]
    [InlineData("wait: 12.5\nbusy: 0.8", "wait=12.5|busy=0.8")]
    [InlineData("wait=12.5 busy=0.8", "wait=12.5|busy=0.8")]
    [InlineData("Average wait = 12.48 minutes", "Average wait=12.48 minutes")]
    [InlineData("Mean queue:\n15.5\nBusy share:\n0.81", "Mean queue=15.5|Busy share=0.81")]
    [InlineData("Mean queue\n15.5\nBusy share\n0.81\nDone", "Mean queue=15.5|Busy share=0.81")]
    [InlineData("$wait\n[1] 12.5\n\n$busy\n[1] 0.8\n", "wait=12.5|busy=0.8")]
    [InlineData("[1] \"wait: 12.5\"", "wait=12.5")]
    [InlineData("seed=7 policy=fifo wait=12,5 ms, busy share=80%", "wait=12.5 ms|busy share=80 %")]
    [InlineData("Run 3: wait=12.5; P(wait=0)=0.2", "wait=12.5|P(wait=0)=0.2")]
    [InlineData("2026-01-05 10:00:01,250 INFO Mean wait (min): 12.5 (sd 3.2).", "Mean wait (min)=12.5")]
    [InlineData("t=1 queue=4\nt=2 queue=5\nWarning: full at t=2\nwait ...: 12.5 ± 0.3\nElapsed: 3 s", "wait=12.5")]
    [InlineData("t,queue\n1,4\n2,5\nwait: 12.5\nlost: nan", "wait=12.5|lost=NaN")]
    [InlineData("wait: 12.5\nWarning: 3 customers left: 3", "wait=12.5")]
    [InlineData("12:00:01 WARNING: 0.5% lost\nwait: 12.5\nwarning: 2 jobs dropped", "wait=12.5")]
    [InlineData("Error: 2 lines skipped: 7\nWARNING queue: 9\nwait: 12.5\nWarning - left: 3", "wait=12.5")]
    [InlineData("Error: 0.02 mean wait: 3\nWarning count: 2", "Error=0.02|mean wait=3|Warning count=2")]
    [InlineData("Warning: 3, error: 12 ms", "Warning=3|error=12 ms")]
    [InlineData("12.5\nEvents: 1200", "value=12.5|Events=1200")]
    [InlineData("wait    12.5\nbusy     0.8\ndtype: float64", "wait=12.5|busy=0.8")]
    [InlineData("wait,12.5\nbusy,0.8", "wait=12.5|busy=0.8")]
    [InlineData("Results(wait=np.float64(12.5), busy=0.8)", "wait=12.5|busy=0.8")]
    [InlineData("Flow time  : 33.2 (min)", "Flow time=33.2 min")]
    [InlineData("Elapsed: 3.5 s", "Elapsed=3.5 s")]
    public void Read_NamedValues(string output, string expected) => Assert.Equal(expected, Read(output));

    [Theory]
    [InlineData("wait\n1.5\n", "wait=1.5")]
    [InlineData("log 1, 2\nseed,wait,note,lost\n7,1.5,fine,NA\n", "wait=1.5|lost=NaN")]
    [InlineData("Loading, please wait\nwait,95,busy\n1,2,3", "wait=1|95=2|busy=3")]
    [InlineData("wait;cost\n1,5;7\n", "wait=1.5|cost=7")]
    [InlineData("n,wait\n3,404.25\nFinished.", "n=3|wait=404.25")]
    [InlineData("Mean wait, busy share\n12.5,0.8", "Mean wait=12.5|busy share=0.8")]
    [InlineData("latency,n\n819 ms,5", "latency=819 ms|n=5")]
    [InlineData("\"\",\"wait, in min\"\n\"1\",12.5", "wait, in min=12.5")]
    [InlineData("\twait\tbusy\n0\t12.5\t", "wait=12.5|busy=NaN")]
    [InlineData("  wait busy\n1 12.5  0.8", "wait=12.5|busy=0.8")]
    [InlineData("| wait | busy |\n|---|---|\n| 12.5 | 0.8 |", "wait=12.5|busy=0.8")]
    [InlineData("metric,value\nwait,12.5\nbusy,0.8\nseed,7", "wait=12.5|busy=0.8")]
    [InlineData("name;value;unit\nwait;12,5;min\nlost;3;", "wait=12.5 min|lost=3")]
    [InlineData("kpi,mean,max\nwait,2,9\nqueue,1,4", "wait mean=2|wait max=9|queue mean=1|queue max=4")]
    public void Read_Table(string output, string expected) => Assert.Equal(expected, Read(output));

    [Theory]
    [InlineData("log\n{\"replication\": 3, \"wait\": 1.5, \"ok\": true}\n", "wait=1.5")]
    [InlineData("log\n{\n  \"queue\": {\n    \"wait\": 1.5\n  },\n  \"lost\": NaN\n}\n", "queue.wait=1.5|lost=NaN")]
    [InlineData("{'wait': 12.5}", "wait=12.5")]
    [InlineData("{'wait': array([12.5]), 'each': array([1., 2.])}", "wait=12.5")]
    [InlineData(
        "{'wait': np.float64(12.5), 'a': (1, 2), 'b': \"it's }\", 'c': None,\n 95: 1e-05}", "wait=12.5|c=NaN|95=1E-05")]
    [InlineData("Result: { wait: 12.5 }\nFinished.", "wait=12.5")]
    [InlineData("{\"queue\": 15.5}\n{\"level\": \"info\", \"msg\": \"done\", \"elapsed_ms\": 12}", "queue=15.5")]
    public void Read_Record(string output, string expected) => Assert.Equal(expected, Read(output));

    [Theory]
    [InlineData("starting\npolicy,wait\na,1.5\nb,2\n")]
    [InlineData("policy wait\na 1.5\nb 2\nFinished.")]
    [InlineData("policy;wait\na;1,5\nnext one\npolicy;wait\nb;2")]
    [InlineData("{\"policy\": \"a\", \"wait\": 1.5}\n{\"policy\": \"b\", \"wait\": 2}\n{\"elapsed\": 3}")]
    [InlineData("[\n {\"policy\": \"a\", \"wait\": 1.5},\n {\"policy\": \"b\", \"wait\": 2}\n]")]
    [InlineData("\uFEFF\"\",\"policy\",\"wait\"\n,,min\n\"1\",\"a\",1.5\n\"2\",\"b\",2")]
    [InlineData("{\"policy\": \"a\", \"wait\": 1.5} {\"policy\": \"b\", \"wait\": 2}")]
    [InlineData("policy=a wait=1.5\npolicy=b wait=2")]
    public void Read_WithGroups_TakesARowForEachScenario(string output) =>
        Assert.Equal("a :: wait=1.5|b :: wait=2", Text(RunResult.Read(output, new(["Policy"], [], false))));

    [Theory]
    [InlineData("{\"queue\": 15.5}\n{\"elapsed_ms\": 12}", "queue", "queue=15.5")]
    [InlineData("{\"a\": 1}\n{\"b\": 2}\n{\"c\": 3}", "a|c", "a=1|c=3")]
    [InlineData("Mean queue:\n15.5", "mean_queue", "Mean queue=15.5")]
    [InlineData("Bitte warten, es läuft\n12,5", "value", "value=12.5")]
    [InlineData("wait: 12.5\nElapsed: 3 s", "elapsed", "Elapsed=3 s")]
    public void Read_NamedMeasures_AreFoundWhereverTheyAre(string output, string names, string expected) =>
        Assert.Equal(expected, Text(RunResult.Read(output, new([], names.Split('|'), true))));

    [Theory]
    [InlineData(" \n", "--result")]
    [InlineData("NaN\n", "holds no result")]
    [InlineData("7\nworking\nNaN\n", "holds no result")]
    [InlineData("1e999\n", "not a finite number")]
    [InlineData("1.5\n2.5\n", "several numbers")]
    [InlineData("[1] 1.5\n[1] 2.5\n", "several numbers")]
    [InlineData("1.5,2.5\n", "holds no result")]
    [InlineData("a,b\n1.5,2\n2.5,3\n", "--group")]
    [InlineData("policy,wait\na,1.5\nb,2\n", "--group")]
    [InlineData("a,b\n1.5,inf\n", "not a finite number")]
    [InlineData("wait,cost\n1,5,7", "more cells")]
    [InlineData("Bitte warten, es läuft\n12,5", "could be one number")]
    [InlineData("loading, waiting\n3,404.25", "could be one number")]
    [InlineData("wait: 1\nwait: 2", "more than once")]
    [InlineData("{\"wait\": null}", "holds no result")]
    [InlineData("{\"servers\": 3}\n{\"wait\": 1.5", "not whole JSON")]
    [InlineData("7\nError: the model diverged", "After its numbers")]
    public void Read_NoClearResult_IsRefused(string output, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Read(output)).Message);

    [Fact]
    public void Read_AnyText_GivesAResultOrARefusal()
    {
        string[] pieces =
        [
            "\n", "\n", "\n", ",", ";", "\t", " ",
            "|", ":", "=", "{", "}", "[", "]", "(", ")", "\"", "'", "wait", "policy",
            "metric", "value", "1", "0", "12.5", "NA", "inf", "ms", "#", "---", "\\", "1e999", "\\uD800",
        ];
        Gen<string[]> texts = Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[0, 24];
        Properties.Check(Gen.Select(texts, Gen.Bool), drawn =>
        {
            (string[] parts, bool isGrouped) = drawn;
            Exception? error = Record.Exception(
                () => RunResult.Read(string.Concat(parts), new(isGrouped ? ["policy"] : [], [], false)));
            Assert.True(error is null or InvalidInputException, $"{error}");
        });
    }

    private static string Read(string output) => Text(RunResult.Read(output, new([], [], false)));

    private static string Text(RunResult result) => string.Join('|', result.Values.Select(pair =>
        $"{pair.Key}={pair.Value.WithPoint ?? pair.Value.WithComma ?? double.NaN} {pair.Value.Unit}".TrimEnd()));
}
