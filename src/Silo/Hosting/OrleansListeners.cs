using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace Sweep.Silo;

internal static class OrleansListeners
{
    /// <summary>
    /// Replaces the listeners of the silo port and the gateway, which Orleans registers under private keys.
    /// </summary>
    public static void ListenWith(this ISiloBuilder silo, Func<IServiceProvider, IConnectionListenerFactory> listeners)
    {
        IServiceCollection services = silo.Services;
        for (int i = 0; i < services.Count; i++)
        {
            if (services[i] is { IsKeyedService: true } service
                && service.ServiceType == typeof(IConnectionListenerFactory))
                services[i] = ServiceDescriptor.KeyedSingleton(service.ServiceKey, (all, _) => listeners(all));
        }
    }
}
