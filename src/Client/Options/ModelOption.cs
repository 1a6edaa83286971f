using System.CommandLine;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>--model</c>, which may be repeated.</summary>
internal sealed class ModelOption : Option<string[]>
{
    public ModelOption(string fallback = "normal")
        : base("--model")
    {
        Description = $"The data, as NAME or NAME:KEY=VALUE,…; repeatable. Names: {string.Join(", ", ModelCatalogue.Names)}. "
            + $"[default: {fallback}]";
        HelpName = "MODEL";
        Arity = ArgumentArity.OneOrMore;
        Fallback = fallback;
    }

    public string Fallback { get; }

    /// <summary>The flags' models, each once; without the flag, <paramref name="otherwise"/> or else the default.</summary>
    public IReadOnlyList<Model> Read(ParseResult parsed, IReadOnlyList<Model>? otherwise = null) =>
        parsed.GetValue(this) is { Length: > 0 } texts
            ? [.. texts.Select(Model.Parse).DistinctBy(model => model.ToString())]
            : otherwise ?? [Model.Parse(Fallback)];
}
