namespace Sweep.Grains;

/// <summary>A search's answer in brief, so that a list can show it without searching again.</summary>
/// <param name="Target">The true coverage that was wanted.</param>
/// <param name="Delta">The precision; null for all of them.</param>
/// <param name="Level">The level that delivers it; null if none was found, or a fresh seed did not confirm it.</param>
/// <param name="Low">The lower end of the level's 95% confidence interval, or of its numerical error.</param>
/// <param name="High">The upper end.</param>
/// <param name="IsExact">Whether the cells were exact.</param>
[GenerateSerializer, Immutable, Alias("found-level")]
public sealed record FoundLevel(
    [property: Id(0)] double Target,
    [property: Id(1)] double? Delta,
    [property: Id(2)] double? Level,
    [property: Id(3)] double? Low,
    [property: Id(4)] double? High,
    [property: Id(5)] bool IsExact);
