using System.Text.Json;

namespace Sweep.Client.Tests;

/// <summary>Commands as they are typed, and the fields of what they print.</summary>
internal static class Shorthand
{
    /// <summary>Runs a command whose arguments hold no spaces.</summary>
    public static Task<ToolResult> TypeAsync(this SweepTool tool, string line) => tool.RunAsync(line.Split(' '));

    public static double Number(this JsonElement element, string name) => element.GetProperty(name).GetDouble();

    public static string? Text(this JsonElement element, string name) => element.GetProperty(name).GetString();

    public static bool IsNull(this JsonElement element, string name) =>
        element.GetProperty(name).ValueKind == JsonValueKind.Null;

    public static JsonElement[] Items(this JsonElement element, string name) =>
        [.. element.GetProperty(name).EnumerateArray()];
}
