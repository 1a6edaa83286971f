using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>A model as a user names it. Only here, in the client, does an empirical model's file get read.</summary>
internal static class ModelText
{
    /// <param name="text">What the user wrote.</param>
    /// <param name="locate">Turns the name of a file into its path.</param>
    public static Model Parse(string text, Func<string, string> locate) => Model.Parse(locate is null ? "" : text);
}
