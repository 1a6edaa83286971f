using System.Collections.Concurrent;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>The engines that a silo has in use, by key.</summary>
internal sealed class EngineCache(CellRecords cells, SampleRecords samples)
{
    // An empirical model holds up to 12 MB.
    private const int MostKept = 32;

    private readonly ConcurrentDictionary<string, Engine> _engines = [];

    public async Task<Model> ModelOf(string text)
    {
        double[]? values = await samples.Read(text);
        return ModelCatalogue.Parse(text, _ => values);
    }

    public async Task<Engine> For(Scenario scenario) => Engine.For(scenario, await ModelOf(scenario.Model));

    /// <summary>Stores the engine's scenario, so that any silo can find it by its key.</summary>
    public async Task Announce(Engine engine)
    {
        if (await cells.ReadScenario(engine.Key) is null)
            await cells.WriteScenario(engine);
        Keep(engine);
    }

    public async ValueTask<Engine> Find(string key)
    {
        if (_engines.TryGetValue(key, out Engine? engine))
            return engine;

        engine = await For(await cells.ReadScenario(key)
            ?? throw new InvalidInputException($"The store has no scenario {Spelling.Quote(key)}."));

        // During an upgrade, this sends the work on to a silo with the coordinator's version of the algorithm.
        return engine.Key == key ? Keep(engine) : throw new SiloUnavailableException("A silo runs another version of Sweep.");
    }

    private Engine Keep(Engine engine)
    {
        if (_engines.Count >= MostKept)
            _engines.Clear();
        return _engines[engine.Key] = engine;
    }
}
