namespace Sweep.Cluster.Tests;

/// <summary>Redis and a silo as the manifests start them: TLS everywhere, a password and a token.</summary>
public sealed class DeployedCluster : IAsyncLifetime
{
    private readonly int _redisPort = Loopback.FreePort();
    private readonly List<Pod> _pods = [];

    public Secrets Secrets { get; } = new();

    /// <summary>The connection string, with the password.</summary>
    public string Redis => Silo.Variables["SWEEP_CLUSTER"];

    internal Pod Silo => _pods[1];

    public async Task InitializeAsync()
    {
        await Secrets.InitializeAsync();
        Pod redis = Add(Manifests.Redis);
        redis.Start("--bind", "127.0.0.1");
        await Eventually.TrueAsync(() => redis.PassesAsync(redis.Container.ReadinessProbe), "Redis is ready");
        await StartSiloAsync(Add(Manifests.Silo));
    }

    public Task DisposeAsync()
    {
        _pods.ForEach(pod => pod.Dispose());
        Secrets.Dispose();
        return Task.CompletedTask;
    }

    internal static async Task<RunningTool> StartSiloAsync(Pod pod)
    {
        RunningTool silo = pod.Start();
        await silo.MessageAsync(SiloProcess.SaysReady);
        return silo;
    }

    internal Pod Add(k8s.Models.V1PodTemplateSpec template)
    {
        _pods.Add(new(template, Secrets, _redisPort));
        return _pods[^1];
    }
}
