using System.CommandLine;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>
/// <c>sweep risk</c>: the rule of <c>sweep steady</c>, swept over models and costs. It is <c>sweep run</c> with that
/// rule.
/// </summary>
internal sealed class RiskCommand : ISubcommand
{
    private const string DefaultModel = "ar1";

    private static readonly SimulationBudget DefaultBudget =
        BudgetText.Default with { MaxObservations = RiskRule.MaxSimulatedLength };

    private readonly OutOption _out = OutOption.ForRun();
    private readonly JsonOption _json = new();

    public int Order => 60;

    public IReadOnlyList<string> Examples { get; } =
    [
        "sweep risk --model ar1:rho=0.5 --cost 1e-4",
        "sweep risk --model ar1:rho=0 --model ar1:rho=0.9 --model mm1:load=0.5 --replications 20000",
    ];

    public Command Build()
    {
        Command command = new("risk", "Sweep the steady-state rule's risk over models and costs.");
        command.AddFlags(
        [
            CaseFlags.Model(DefaultModel),
            CaseFlags.Range(RiskRule.CostAxis, "The costs of one output.", DefaultGrid.CostRange),
            CaseFlags.Title,
            .. RiskRuleFlags.All,
            .. CaseFlags.Budget(DefaultBudget).Where(flag => flag.Key != BudgetText.StandardError),
        ]);
        command.Options.Add(_out);
        command.Options.Add(_json);
        TargetOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Dictionary<string, ExperimentValue> flags =
            parsed.Flags().Entries(["model", "title", RiskRule.CostAxis, .. BudgetText.SettingNames]);
        flags.TryAdd("model", new() { Text = DefaultModel });
        flags["rule"] = new() { Text = $"{RiskRuleFlags.Read(parsed.Flags())}" };
        Experiment experiment = new(file: null, flags, ModelText.FromDisk(TerminalNotices.Instance), DefaultBudget);
        (string? folder, ExecutionTarget target) = (_out.Read(parsed), TargetOptions.Read(parsed));

        await using Connection connection = await Connection.OpenAsync(target, cancellation);
        StoredSweep sweep = await connection.Sweeps.SubmitAsync(experiment.Submission, cancellation);
        return await SweepOutput.PresentAsync(sweep, folder, parsed.GetValue(_json), cancellation);
    }
}
