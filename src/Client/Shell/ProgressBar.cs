using Spectre.Console;

namespace Sweep.Client;

/// <summary>The bar on a terminal's standard error. It leaves nothing behind.</summary>
internal sealed class ProgressBar : IDisposable
{
    private static volatile IAnsiConsole? _showingOn;

    private readonly TaskCompletionSource _closed = new();
    private readonly TaskCompletionSource<ProgressTask> _bar = new();
    private readonly Task _drawing;

    public ProgressBar()
    {
        IAnsiConsole console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        _drawing = console.Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 24 }, new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context =>
            {
                _bar.SetResult(context.AddTask("…", maxValue: 1));
                return _closed.Task;
            });
        _showingOn = console;
    }

    /// <summary>Writes a line above the bar, if one is showing.</summary>
    public static bool TryWriteAbove(string line)
    {
        IAnsiConsole? console = _showingOn;
        console?.WriteLine(line);
        return console is not null;
    }

    /// <summary>For a process that ends while the bar shows, which hides the cursor.</summary>
    public static void RestoreCursor() => _showingOn?.Cursor.Show();

    public void Show(double? share, string text)
    {
        ProgressTask bar = _bar.Task.Result;
        bar.IsIndeterminate = share is null;
        bar.Value = share ?? 0;
        bar.Description = Markup.Escape(text);
    }

    public void Dispose()
    {
        _showingOn = null;
        _closed.SetResult();
        _drawing.Wait();
    }
}
