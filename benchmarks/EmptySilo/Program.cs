// The floor under the tool's start-up: Orleans with nothing of Sweep in it starts on two loopback ports, answers one
// call and stops. It is published precompiled, as the tool is.
using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

int[] ports = Array.ConvertAll(args, port => int.Parse(port, CultureInfo.InvariantCulture));
HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
builder.UseOrleans(silo => silo.UseLocalhostClustering(siloPort: ports[0], gatewayPort: ports[1]));

using IHost host = builder.Build();
await host.StartAsync();
await host.Services.GetRequiredService<IGrainFactory>().GetGrain<IManagementGrain>(0).GetHosts();
await host.StopAsync();
