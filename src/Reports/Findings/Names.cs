namespace Sweep.Reports;

/// <summary>Models and rules in prose.</summary>
internal static class Names
{
    /// <summary>"normal:mean=0,sigma=1" with the noun "data" reads "normal data (mean 0, sigma 1)".</summary>
    public static string Of(string text, string? noun = null)
    {
        string[] parts = text.Split(':', 2);
        string name = noun is null ? parts[0] : $"{parts[0]} {noun}";
        return parts is [_, string settings]
            ? $"{name} ({string.Join(", ", settings.Split(',').Select(Setting))})"
            : name;
    }

    /// <summary>"textbook rule on normal data (mean 0, sigma 1)".</summary>
    public static string Subject(string rule, string model) => $"{Of(rule, "rule")} on {Of(model, "data")}";

    private static string Setting(string setting) => setting.Split('=', 2) switch
    {
        [string key, "true"] => key,
        ["sha256", string hash] => $"sample {hash[..8]}",
        string[] parts => string.Join(' ', parts),
    };
}
