using System.CommandLine;
using Sweep.Silo;

namespace Sweep.Client;

/// <summary><c>sweep silo</c>.</summary>
internal sealed class SiloSubcommand : ISubcommand
{
    public int Order => 90;

    public IReadOnlyList<string> Examples =>
    [
        "sweep silo --cluster 127.0.0.1:6379",
        "sweep silo --cluster 127.0.0.1:6379 --silo-port 11112 --gateway-port 30001 --http-port 8081",
    ];

    public TimeSpan Grace => SiloCommand.Grace;

    public Command Build() => new Command("silo", SiloCommand.Description).AsSilo();
}
