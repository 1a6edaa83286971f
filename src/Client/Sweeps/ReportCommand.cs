using System.CommandLine;
using Sweep.Application;
using Sweep.Reports;

namespace Sweep.Client;

/// <summary><c>sweep report</c>.</summary>
internal sealed class ReportCommand : ISubcommand
{
    private readonly JobArgument _id = new();
    private readonly OutOption _out = new($"The report's folder. [default: {ReportOptions.DefaultFolder}]");
    private readonly JsonOption _json = new();

    public int Order => 74;

    public IReadOnlyList<string> Examples { get; } =
        ["sweep report", "sweep report 3fa9 --report-eta 0.9 --report-delta 0.15,0.3 --out figures"];

    public Command Build()
    {
        Command command = new("report", "Write the report of a stored sweep or study, finished or not.") { _id };
        ReportOptions.AddTo(command);
        command.Options.Add(_out);
        command.Options.Add(_json);
        return _id.Bind(command, RunAsync);
    }

    private static async Task<string> WriteAsync(StoredStudy study, string folder, CancellationToken cancellation)
    {
        using DriveOutcome outcome = await study.OutcomeAsync(cancellation);
        return await ScenarioReport.SaveAsync(outcome.Study, folder);
    }

    private async Task<int> RunAsync(StoredJob job, ParseResult parsed, CancellationToken cancellation)
    {
        ReportChoice choice =
            Experiment.ReadChoice(parsed.Flags().Entries([Experiment.ReportEta, Experiment.ReportDelta]));
        string folder = _out.Read(parsed, ReportOptions.DefaultFolder)!;
        string page = await LevelsOutput.WithProgressAsync(async progress => job switch
        {
            StoredStudy study => await WriteAsync(study, folder, cancellation),
            StoredSweep sweep =>
                await (await sweep.ResultsAsync(choice, progress, cancellation)).WriteReportAsync(folder, cancellation),
            _ => (await ((StoredSearch)job).AnswersAsync(progress, cancellation)).ToPage().Save(folder),
        });
        if (parsed.GetValue(_json))
            await JsonOutput.WriteAsync(new ReportJson(job.Id, page), cancellation);
        else
            Terminal.Line($"Report: {page}");

        return ExitStatus.Done;
    }
}
