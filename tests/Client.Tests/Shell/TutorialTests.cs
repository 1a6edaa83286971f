using System.Text.RegularExpressions;

namespace Sweep.Client.Tests;

/// <summary>Follows docs/tutorial.md as a reader would, with the SimPy that tests/run installs.</summary>
[Trait("Needs", "Unix")]
public sealed partial class TutorialTests : IDisposable
{
    private const string Omission = "…";

    private readonly SweepTool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public async Task Commands_PrintWhatThePageShows()
    {
        // SimPy belongs to the system's Python, which must come before any other on the path.
        _tool.Variables["PATH"] = $"{AppContext.BaseDirectory}:/usr/bin:{Environment.GetEnvironmentVariable("PATH")}";
        Directory.CreateDirectory(_tool.Folder.PathOf("examples/simpy"));
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples/simpy")))
            File.Copy(file, _tool.Folder.PathOf($"examples/simpy/{Path.GetFileName(file)}"));

        MatchCollection steps = Step().Matches(File.ReadAllText(Repository.PathOf("docs/tutorial.md")));

        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            ToolResult result = await _tool.StartProgram("sh", "-c", step.Groups["command"].Value).ExitAsync();
            AssertShown(step.Groups["output"].Value, result.Succeeded());
        }

        Assert.True(File.Exists(_tool.Folder.PathOf("bank-report/report.html")));
    }

    // The page may begin with messages from standard error, and may leave out the start or the end of the result.
    private static void AssertShown(string page, ToolResult result)
    {
        string[] messages = result.Error.Split('\n');
        string shown = Unwrapped(string.Join('\n', page.Split('\n').SkipWhile(messages.Contains)));
        string printed = Unwrapped(result.Output);
        if (shown.StartsWith(Omission, StringComparison.Ordinal))
            Assert.EndsWith(shown[Omission.Length..], printed);
        else if (shown.EndsWith(Omission, StringComparison.Ordinal))
            Assert.StartsWith(shown[..^Omission.Length], printed);
        else
            Assert.Equal(shown, printed);
    }

    // The page breaks long sentences as a terminal does, while in a pipe they stay on one line.
    private static string Unwrapped(string text) => text.Trim().ReplaceLineEndings(" ");

    // A line that starts with the prompt, and what follows it up to the next prompt or the end of the block.
    [GeneratedRegex(@"^\$ (?<command>.+)\n(?<output>(?:(?!\$ |```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();
}
