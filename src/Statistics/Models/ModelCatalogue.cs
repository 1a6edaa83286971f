namespace Sweep.Statistics;

/// <summary>The models that have a name, with their parameters' defaults.</summary>
internal static class ModelCatalogue
{
    private const string Empirical = "empirical";

    private static readonly OrderedDictionary<string, Func<NamedSettings, Model>> Parametric = new()
    {
        ["normal"] = given => new NormalModel(given.Number("mean", 0), given.Number("sigma", 1)),
        ["exponential"] = given => new ExponentialModel(given.Number("mean", 1)),
        ["ar1"] = given => new Ar1Model(
            given.Number("rho", 0.5), given.Number("sigma", 1), given.Number("mean", 0), given.Number("start")),
        ["lognormal"] = given => new LognormalModel(given.Number("mu", 0), given.Number("sigma", 1)),
        ["uniform"] = given => new UniformModel(given.Number("min", 0), given.Number("max", 1)),
        ["gamma"] = given => new GammaModel(given.Number("shape", 2), given.Number("scale", 1)),
        ["t"] = given => new StudentModel(given.Number("df", 5)),
        ["bernoulli"] = given => new BernoulliModel(given.Number("p", 0.1)),
        ["poisson"] = given => new PoissonModel(given.Number("mean", 3)),
        ["mm1"] = given => new QueueModel(given.Number("load", 0.8), given.Number("start")),
    };

    public static IReadOnlyList<string> Names { get; } = [.. Parametric.Keys, Empirical];

    /// <summary>
    /// Reads a model's text. An empirical model is named by the hash of its values, which <paramref name="samples"/>
    /// looks up: nothing here reads a file.
    /// </summary>
    public static Model Parse(string text, Func<string, double[]?>? samples = null)
    {
        NamedSettings given = new(text);
        Model model = given.Name == Empirical
            ? Resampled(given.Text("sha256"), samples)
            : (Parametric.GetValueOrDefault(given.Name) ?? throw Spelling.Unknown("model", given.Name, Names))(given);
        if (model is EmpiricalModel sample && given.Whole("columns", 2, JointModel.MaxMeasures) is { } columns)
            model = new ResampledRows(sample, columns);

        model = Joined(model, given);
        given.RejectUnknown();
        return model;
    }

    private static Model Joined(Model model, NamedSettings given)
    {
        (int? measures, double? correlation) =
            (given.Whole("measures", 1, JointModel.MaxMeasures), given.Number("correlation"));
        return measures > 1 ? new CorrelatedModel(model, measures.Value, correlation ?? 0)
            : measures is null && correlation is not null
                ? throw new InvalidInputException(
                    "A correlation is between measures. Give their number too, as in measures=4.")
            : model;
    }

    private static EmpiricalModel Resampled(string? hash, Func<string, double[]?>? samples) =>
        hash is not null && samples?.Invoke(hash) is { } values
            && new EmpiricalModel(values) is var model && model.Hash == hash
            ? model
            : throw new InvalidInputException(
                "The empirical model has no values. Name them on the command line, "
                + "as in empirical:file=runs.csv,column=wait.");
}
