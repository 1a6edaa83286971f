using System.Text;
using Sweep.Application;
using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Client.Tests;

public sealed class ExperimentTests : IDisposable
{
    private const string Plain = """
        title: Größe
        model: [normal, ar1:rho=0.7]
        rule: textbook:first-check=5
        eta: 0.8,0.9
        delta: 0.1:0.3:3
        seed: 3

        """;

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.PathOf("examples"), "*.yaml")
        .Select(path => Path.GetRelativePath(Repository.PathOf("examples"), path))];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("{\n\t\"title\":\"Gr\\u00f6ße\",\n\t\"models\":[\"normal\",{\"name\":\"ar1\",\"rho\":0.7}],\n"
        + "\t\"firstCheck\":5,\"eta\":[0.8,0.9],\"delta\":\"0.1:0.3:3\",\"seed\":3\n}")]
    [InlineData("---\nTitle: Größe\nmodels:\n  - normal\n  - ar1: {rho: 0.7}\nrules:\n  - textbook: "
        + "first-check=5\neta: [80%, 90%]\ndelta: [0.1, 0.2:0.3:2]\nseed: 3\n---\n")]
    [InlineData("title: Größe\nmodel: [&n normal, *n, 'ar1: rho = 0.7']\nfirst_check: 5\neta: 0.8, "
        + "0.9 # levels\ndelta: 0.1:0.3:3\nseed: 3.0")]
    [InlineData("```json\n{\"title\":\u00A0\"Größe\",\n  // two models\n  \"model\": [\"normal\", \"ar1:rho=0.7\"],\n"
        + "  \"first-check\": 5, \"eta\": [0.8, 0.9], \"delta\": \"0.1:0.3:3\", \"seed\": 3,\n}\n```\n")]
    public void Plan_OtherSpellings_AreTheSameSweep(string text) =>
        Assert.Equal(PlanId.Of(Plan(Plain)), PlanId.Of(Plan(text)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Read_AsWindowsSavesIt_IsTheSameSweep(string encoding)
    {
        File.WriteAllText(
            _folder.PathOf("windows.yaml"), Plain.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));

        Assert.Equal(PlanId.Of(Plan(Plain)), PlanId.Of(PlanOfFile(_folder.PathOf("windows.yaml"))));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Example_IsValid(string name) =>
        Assert.InRange(PlanOfFile(Repository.PathOf($"examples/{name}")).Cells, 1, 1_000_000);

    [Fact]
    public void Plan_Auto_IsExactOnlyWhereThatApplies() =>
        Assert.Equal([Method.Exact, Method.Simulate], Plan(Plain).Sheets.Select(sheet => sheet.Case.Method));

    [Fact]
    public void Plan_Flags_OverrideTheirOwnKeysOnly()
    {
        SheetPlan sheet = Plan(Plain + "replications: 50\n", ("model", "exponential"), ("eta", "0.99"),
            ("standard-error", "0.01")).Sheets.Single();

        Assert.Equal(
            new("exponential:mean=1", "textbook:first-check=5", Method.Simulate, new(null, 0.01, 3, 10_000_000)),
            sheet.Case);
        Assert.Equal([0.99], sheet.Rows);
        Assert.Equal([0.1, 0.2, 0.3], sheet.Columns);
    }

    [Fact]
    public void Plan_SettingInTheFile_YieldsToARulesOwnAndBothToAFlag()
    {
        const string text = "rules: [textbook:check-every=3, guarded]\ncheck-every: 2\neta: 0.9\ndelta: 1";

        Assert.Equal(["textbook:check-every=3", "guarded:check-every=2"], Rules(Plan(text)));
        Assert.Equal(["textbook:check-every=4", "guarded:check-every=4"], Rules(Plan(text, ("check-every", "4"))));

        static IEnumerable<string> Rules(SweepPlan plan) => plan.Sheets.Select(sheet => sheet.Case.Rule);
    }

    [Fact]
    public void Plan_DeltaInSigmas_ScalesToEachModelAndRule()
    {
        SweepPlan plan = Plan("""
            model: normal:mean=-10,sigma=4
            rule: [textbook, textbook:relative=true]
            delta: 0.5
            delta-unit: sigma
            """);

        Assert.Equal([2, 0.2], plan.Sheets.Select(sheet => sheet.Columns.Single()));
    }

    [Fact]
    public void Plan_EmpiricalFile_IsFoundBesideTheExperiment()
    {
        _folder.Write("runs.csv", "cost,\"wait, min\"\n7,1.5\n9,2.5\n4,0.25\n");

        SweepPlan plan = Plan("model: {name: empirical, file: runs.csv, column: 'wait, min'}");

        Assert.Equal($"{Model.Empirical([1.5, 2.5, 0.25])}", plan.Sheets.Single().Case.Model);
    }

    [Theory]
    [InlineData("eta: 0.9\ndetla: 0.3", "line 2: Unknown key 'detla'. Did you mean 'delta'?")]
    [InlineData("eta:\n  - 0.9\n  - 95", "line 3: eta 95 is not between 0 and 1")]
    [InlineData("eta: 0.9\n\ndelta: .nan", "line 3: delta '.nan' is not a finite number")]
    [InlineData("models:\n  - normal\n  - exponental", "line 3: Unknown model 'exponental'. Did you mean 'exponential'?")]
    [InlineData("{\n\"model\": \"ar1:rho=1\"}", "line 2: ar1: rho")]
    [InlineData("model: normal\neta: 0.9\nrelative: true", "line 1 and line 3: Relative precision is undefined")]
    [InlineData("model: exponential\nmethod: exact", "line 1 and line 2: There is no exact result")]
    [InlineData("eta: 0.9\neta: 0.8", "line 2: eta was already given on line 1")]
    [InlineData("replications: 10\nstandard-error: 0.1", "line 1 and line 2: replications and standard-error")]
    [InlineData("model: [normal:mean=1,sigma=2]", "line 1: 'sigma=2' has no name")]
    [InlineData("eta: 0.9\ndelta:", "line 2: delta has no value")]
    [InlineData("rule: pasupathy-yeh\neta: 0.9", "line 2: The rule pasupathy-yeh is swept over cost. Leave out eta.")]
    [InlineData("rule: [textbook, pasupathy-yeh]", "line 1: The rule textbook is swept over eta and delta, and")]
    [InlineData("correlation: 0.5", "line 1: correlation is between measures")]
    [InlineData("model: ar1\nmeasures: 2", "line 1: Several measures need independent replications")]
    [InlineData("eta: []", "line 1: eta is an empty list")]
    [InlineData("seed: [1, 2]", "line 1: seed takes a single value")]
    [InlineData("eta: 0.9\n---\neta: 0.8", "line 3: A second document")]
    [InlineData("eta: 0.9\ndelta: \"0.3", "line 2: This is not valid YAML or JSON")]
    [InlineData("eta: 0.9\nmodels:\n\t- normal", "line 3: This is not valid YAML or JSON")]
    [InlineData("rule: {first-check: 5}", "line 1: This rule has no name")]
    [InlineData("replications: 10,000", "line 1: replications '10,000' has a separator")]
    [InlineData("# nothing", "line 1: The file is empty")]
    [InlineData("eta: 0.1:0.9:5000\ndelta: 1:2:5000", "line 1 and line 2: This sweep has 25,000,000 cells")]
    public void Plan_BadFile_NamesTheLineAndTheCause(string text, string expected) =>
        Assert.Contains($"e.yaml, {expected}", Refusal(text));

    [Fact]
    public void Read_AliasesThatMultiply_AreRefused()
    {
        IEnumerable<string> levels = Enumerable.Range(1, 12)
            .Select(i => $"k{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]");

        Assert.Contains("over 200,000 values", Refusal($"k0: &a0 0.9\n{string.Join('\n', levels)}"));
    }

    [Fact]
    public void Read_DeepNesting_IsRefused() =>
        Assert.Contains("nested more than 16 deep", Refusal($"eta: {new string('[', 100_000)}"));

    [Fact]
    public void Read_HugeFile_IsRefused() =>
        Assert.Contains("1,048,576", Refusal(new string('#', ExperimentFile.MaxBytes + 1)));

    private static SweepPlan PlanOfFile(string path, params (string Key, string Value)[] flags)
    {
        var entries =
            flags.ToDictionary(flag => flag.Key, flag => new ExperimentValue { Name = flag.Key, Text = flag.Value });
        return new Experiment(ExperimentFile.Read(path, IUserNotices.None), entries, ModelText.FromDisk(IUserNotices.None)).Submission.Plan;
    }

    private SweepPlan Plan(string text, params (string Key, string Value)[] flags) =>
        PlanOfFile(_folder.Write("e.yaml", text), flags);

    private string Refusal(string text) => Assert.Throws<InvalidInputException>(() => Plan(text)).Message;
}
