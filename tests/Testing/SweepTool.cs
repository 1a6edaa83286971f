using System.Diagnostics;
using System.Text;

namespace Sweep.Testing;

/// <summary>
/// The real <c>sweep</c>, run as a process in a scratch folder that also holds its store. The test project must
/// reference src/Client, which puts the tool beside the tests.
/// </summary>
public sealed class SweepTool : IDisposable
{
    private readonly List<RunningTool> _started = [];

    public SweepTool() => Variables["SWEEP_STORE"] = Folder.PathOf("store.db");

    public static string Program { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "sweep.exe" : "sweep");

    /// <summary>The working folder.</summary>
    public TempFolder Folder { get; } = new();

    /// <summary>Environment variables to set or, with null, to remove.</summary>
    public Dictionary<string, string?> Variables { get; } = [];

    /// <summary>Runs to the end with nothing on standard input.</summary>
    public Task<ToolResult> RunAsync(params string[] arguments) => PipeAsync("", arguments);

    /// <summary>Runs to the end with <paramref name="input"/> on standard input.</summary>
    public async Task<ToolResult> PipeAsync(string input, params string[] arguments)
    {
        RunningTool tool = Start(arguments);
        await tool.Input.WriteAsync(input);
        tool.Input.Close();
        return await tool.ExitAsync();
    }

    /// <summary>Starts the tool and returns at once. Disposing of this ends whatever still runs.</summary>
    public RunningTool Start(params string[] arguments) => StartProgram(Program, arguments);

    /// <summary>Starts any program as <see cref="Start"/> starts the tool.</summary>
    public RunningTool StartProgram(string program, params string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        string[] inherited =
            [.. start.Environment.Keys.Where(name => name.StartsWith("SWEEP_", StringComparison.Ordinal))];
        foreach (string name in inherited)
            start.Environment.Remove(name);
        foreach ((string name, string? value) in Variables)
            start.Environment[name] = value;

        RunningTool tool = new(start);
        lock (_started)
            _started.Add(tool);

        return tool;
    }

    public void Dispose()
    {
        _started.ForEach(tool => tool.Dispose());
        Folder.Dispose();
    }
}
