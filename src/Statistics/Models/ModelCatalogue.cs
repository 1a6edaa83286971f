namespace Sweep.Statistics;

/// <summary>The models that have a name, with their parameters' defaults.</summary>
internal static class ModelCatalogue
{
    private static readonly OrderedDictionary<string, Func<NamedSettings, Model>> Models = new()
    {
        ["normal"] = given => new NormalModel(given.Number("mean", 0), given.Number("sigma", 1)),
    };

    public static IReadOnlyList<string> Names => Models.Keys;

    public static Model Parse(string text)
    {
        NamedSettings given = new(text);
        Model model = (Models.GetValueOrDefault(given.Name) ?? throw Spelling.Unknown("model", given.Name, Names))(given);
        given.RejectUnknown();
        return model;
    }
}
