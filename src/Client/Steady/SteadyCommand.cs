using System.CommandLine;
using Sweep.Application;
using Sweep.Reports;

namespace Sweep.Client;

/// <summary>
/// <c>sweep steady</c>: the steady-state mean or a quantile of one long run, and whether it is long enough.
/// </summary>
internal sealed class SteadyCommand : ISubcommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "The run's outputs in order, or - for standard input.",
        DefaultValueFactory = _ => "-",
    };

    private readonly Option<bool> _follow = new("--follow")
    {
        Description = "Read standard input as it comes, and end when the precision is met.",
    };

    private readonly JsonOption _json = new();
    private readonly OutOption _out = new("Also write a report, with four figures of the run, in this folder.");

    public int Order => 50;

    public IReadOnlyList<string> Examples { get; } =
    [
        "sweep steady examples/queue/waits.csv --precision 20%",
        "sweep steady examples/queue/waits.csv --quantile 0.9 --out sweep-report",
        "sweep steady examples/queue/waits.csv --cost 1e-6 --warm-up mser5 --json",
    ];

    public Command Build()
    {
        Command command =
            new("steady", "Estimate the mean or a quantile of one long run, and say whether it is long enough.");
        command.Arguments.Add(_file);
        command.AddFlags(SteadyFlags.All);
        command.Options.Add(_follow);
        command.Options.Add(_json);
        command.Options.Add(_out);
        command.SetAction(RunAsync);
        return command;
    }

    private static void Print(SteadyOutcome outcome)
    {
        Terminal.Line(SteadyText.Heading(Terminal.Safe(outcome.Measure), outcome.Answer));
        foreach ((string name, string value) in SteadyText.Rows(outcome.Answer))
            Terminal.Line($"  {name,-18}  {value}");

        Terminal.Line();
        Terminal.Paragraph(SteadyVerdict.Of(outcome.Answer));
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string? folder = _out.Read(parsed);
        SteadyRequest request =
            SteadyFlags.Read(parsed.Flags(), hasReport: folder is not null) with { Follow = parsed.GetValue(_follow) };
        SteadyOutcome outcome =
            SteadyAnalysis.Run(request, parsed.GetRequiredValue(_file), TerminalNotices.Instance, cancellation);

        // A followed run that is interrupted still gives its answer so far.
        if (parsed.GetValue(_json))
            await JsonOutput.WriteAsync(outcome.ToResult(), CancellationToken.None);
        else
            Print(outcome);
        if (folder is not null)
            Terminal.Message($"Report: {outcome.ToPage().Save(folder)}");

        return cancellation.IsCancellationRequested ? ExitStatus.Interrupted : ExitStatus.Done;
    }
}
