namespace Sweep.Application;

/// <summary>
/// A setting of a use case. The console takes it as <c>--key value</c>, and the HTTP API as <c>?key=value</c>.
/// </summary>
/// <param name="Key">Its name without the dashes.</param>
/// <param name="ValueName">What the help calls its value; null for a switch.</param>
/// <param name="Description">Its line in the help.</param>
internal sealed record Flag(string Key, string? ValueName, string Description)
{
    /// <summary>Its name in messages.</summary>
    public string Name => $"--{Key}";

    public bool IsRepeatable { get; init; }
}
