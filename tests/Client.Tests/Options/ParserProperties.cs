using CsCheck;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Client.Tests;

/// <summary>Whatever is typed, a parser gives a valid value or an <see cref="InvalidInputException"/>.</summary>
public class ParserProperties
{
    private const string ValidExperiment = """
        title: "A study"
        models: &all [normal, {name: ar1, rho: 0.5}, "gamma:shape=2"]
        rules:
          - textbook: {first-check: 10}
          - guarded
        eta: [0.8, 90%]
        delta: 0.1:1:3:log
        seed: 7
        """;

    private static readonly Gen<string> Number = Gen.OneOf(
        "0", "1", "2", "7", "-1", "0.5", "0.95", "95%", "1e-320", "1e308", "1e999", "1e6", "NaN", "∞", "0,5", "", " ",
            "٣", "9223372036854775808", "true");

    private static readonly Gen<string> Noise = Gen.OneOf(
        Gen.OneOf(
            ":", ",", "=", "%", "log", "[", "]", "{", "}", "\n", "\t", "\"", "'", "&a ", "*a", "*all", "- ", "? ", "!!",
            "|", "#", "---\n", "\\", "\0"),
        Gen.Char.Select(letter => $"{letter}"));

    [Fact]
    public void Ranges() => Check(
        Mutated(Gen.OneOf(Number, Gen.Select(
            Number, Number, Gen.Int[0, 50], Gen.OneOf("", ":log"), (a, b, n, log) => $"{a}:{b}:{n}{log}"))),
        text =>
        {
            double[] values = NumberRange.Parse(text, "x", Require.Positive);
            Assert.NotEmpty(values);
            Assert.All(values, value => Assert.InRange(value, double.Epsilon, double.MaxValue));
            Assert.Distinct(values);
        });

    [Fact]
    public void Models() => Check(
        Mutated(Named(
            ModelCatalogue.Names, ["mean", "sigma", "rho", "mu", "min", "max", "shape", "scale", "df", "p", "load"])),
        text =>
        {
            Model model = ModelText.FromDisk(IUserNotices.None)(text, path => path);
            Assert.True(double.IsFinite(model.Mean));
            Assert.Equal($"{model}", $"{Model.Parse($"{model}")}");
        });

    [Fact]
    public void Rules() => Check(
        Mutated(Named(RuleText.PresetNames, RuleText.SettingNames)),
        text =>
        {
            StoppingRule rule = StoppingRule.Parse(text);
            Assert.Equal(rule, StoppingRule.Parse($"{rule}"));
        });

    [Fact]
    public void ExperimentFiles() => Check(
        Mutated(Gen.Const(ValidExperiment)),
        text => Assert.InRange(
            new Experiment(ExperimentFile.Parse("e.yaml", text), new Dictionary<string, ExperimentValue>(), ModelText.FromDisk(IUserNotices.None))
                .Submission.Plan.Cells,
            1, 10_000_000),
        error => Assert.StartsWith("e.yaml, line ", error.Message));

    private static Gen<string> Named(IReadOnlyList<string> names, IReadOnlyList<string> keys) => Gen.Select(
        Gen.OneOf(names.ToArray()),
        Gen.Select(Gen.OneOf(keys.ToArray()), Number, (key, value) => $"{key}={value}").Array[0, 2],
        (name, settings) => $"{name}:{string.Join(',', settings)}");

    private static Gen<string> Mutated(Gen<string> valid) => Gen.Select(
        valid,
        Gen.Select(Gen.Int[0, 1000], Gen.Int[0, 3], Gen.OneOf(Noise, Number)).Array[0, 3],
        (text, edits) => edits.Aggregate(text, (sofar, edit) =>
        {
            int at = edit.Item1 % (sofar.Length + 1);
            return sofar[..at] + edit.Item3 + sofar[Math.Min(sofar.Length, at + edit.Item2)..];
        }));

    private static void Check(Gen<string> texts, Action<string> accept, Action<InvalidInputException>? refuse = null)
    {
        (int accepted, int refused) = (0, 0);
        Properties.Check(
            texts,
            text =>
            {
                try
                {
                    accept(text);
                    accepted++;
                }
                catch (InvalidInputException error)
                {
                    refuse?.Invoke(error);
                    refused++;
                }
            },
            count: 1500);

        Assert.True(accepted > 50 && refused > 50, $"The cases are lopsided: {accepted} accepted, {refused} refused.");
    }
}
