using System.CommandLine;
using Sweep.Silo;

namespace Sweep.Client;

/// <summary><c>sweep serve</c>.</summary>
internal sealed class ServeCommand : ISubcommand
{
    public int Order => 5;

    public IReadOnlyList<string> Examples => ["sweep serve", "sweep serve --http-port 8800 --store project.db"];

    public TimeSpan Grace => TimeSpan.FromSeconds(8);

    public Command Build()
    {
        Command command = new("serve", "Serve the workbench for your browser, and the HTTP API, on this machine.");
        foreach (Setting setting in (Setting[])[.. Workbench.Settings, TargetOptions.Store, SharedSettings.Threads])
            setting.AddTo(command);

        command.SetAction((parsed, stop) =>
        {
            SettingValues values = new(parsed);
            ExecutionTarget.Local target = TargetOptions.ReadLocal(values);
            return Workbench.RunAsync(values, target.Store, target.Flags, Announce, stop);

            void Announce(Uri address)
            {
                Terminal.Line($"The workbench is at {address}");
                Terminal.Message(
                    $"Results are kept in {target.Store}. Ctrl-C stops the server and its running sweeps.");
            }
        });
        return command;
    }
}
