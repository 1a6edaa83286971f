using System.Globalization;
using k8s;
using k8s.Models;
using Sweep.Silo;

namespace Sweep.Cluster.Tests;

/// <summary>
/// What the API's types cannot check: that the objects are complete, and fit each other and the program.
/// </summary>
public sealed class ManifestTests
{
    private static readonly V1PodTemplateSpec[] Pods = [Manifests.Silo, Manifests.Redis, Manifests.Submit];
    private static readonly string Dockerfile = File.ReadAllText(Repository.PathOf("deploy/Dockerfile"));

    [Fact]
    public void Reading_AMisspeltField_Fails()
    {
        string misspelt = File.ReadAllText(Manifests.PathOf("silos.yaml"))
            .Replace("livenessProbe", "livenesProbe", StringComparison.Ordinal);

        Assert.ThrowsAny<YamlDotNet.Core.YamlException>(() => KubernetesYaml.LoadAllFromString(misspelt, strict: true));
    }

    [Fact]
    public void Kustomizations_ListEveryManifest_AndThisImage() =>
        Assert.All([Manifests.Root, Manifests.Job, Manifests.Workers], each =>
    {
        string[] others = ["kustomization.yaml", .. each.ConfigMapGenerator.SelectMany(map => map.Files)];

        Assert.Equal(
            Directory.GetFiles(Manifests.PathOf(each.Folder), "*.yaml").Select(Path.GetFileName).Except(others).Order(),
            each.Resources.Order());
        Assert.Equal(Manifests.One<V1Namespace>().Name(), each.Namespace);
        Assert.Equal(typeof(SiloCommand).Assembly.GetName().Version!.ToString(3), each.Images.Single()["newTag"]);
    });

    [Fact]
    public void Job_IsApartFromTheCluster_AndAlwaysEnds()
    {
        V1JobSpec job = Manifests.One<V1Job>().Spec;
        V1PodFailurePolicyRule rule = Assert.Single(job.PodFailurePolicy.Rules);
        V1Container container = job.Template.Spec.Containers.Single();

        Assert.Empty(Manifests.Root.Objects().OfType<V1Job>());
        Assert.True(job is { ActiveDeadlineSeconds: > 0, TtlSecondsAfterFinished: > 0 });
        Assert.Equal(
            ("FailJob", container.Name, "In", 2, "Never"),
            (rule.Action, rule.OnExitCodes.ContainerName, rule.OnExitCodes.OperatorProperty,
                (int)Assert.Single(rule.OnExitCodes.Values)!, job.Template.Spec.RestartPolicy));

        // Kustomize adds a hash to a generated name, and follows it only within one kustomization.
        IEnumerable<string?> secrets = job.Template.Spec.Volumes.Select(volume => volume.Secret?.SecretName)
            .Concat(container.Env.Select(variable => variable.ValueFrom?.SecretKeyRef.Name));
        Assert.Equal(
            Manifests.Root.SecretGenerator.Where(made => made.Options.GetValueOrDefault("disableNameSuffixHash"))
                .Select(made => made.Name).Order(),
            secrets.OfType<string>().Order());
    }

    [Fact]
    public void Workers_AreClientsAsTheJobIs()
    {
        V1DeploymentSpec workers = Assert.IsType<V1Deployment>(Assert.Single(Manifests.Workers.Objects())).Spec;
        (V1PodSpec pod, V1PodSpec job) = (workers.Template.Spec, Manifests.Submit.Spec);
        static string Access(V1PodSpec spec) => KubernetesJson.Serialize(new object[]
        {
            spec.SecurityContext, spec.Containers.Single().SecurityContext, spec.Containers.Single().Env,
            spec.Volumes.Single(volume => volume.Name == "tls"),
            spec.Containers.Single().VolumeMounts.Single(mount => mount.Name == "tls"),
        });

        Assert.Equal(Access(job), Access(pod));
        Assert.True(Selects(workers.Selector, workers.Template) && !Selects(workers.Selector, Manifests.Submit));
        Assert.True(Allows(workers.Template, Manifests.Silo, 30000) && Allows(workers.Template, Manifests.Redis, 6379));
    }

    [Fact]
    public void Selectors_EachFindTheirPods()
    {
        Assert.True(Selects(Manifests.One<V1Deployment>().Spec.Selector, Manifests.Silo));
        Assert.True(Selects(Manifests.One<V1StatefulSet>().Spec.Selector, Manifests.Redis));
        Assert.True(Selects(Manifests.One<V1PodDisruptionBudget>().Spec.Selector, Manifests.Silo));
        Assert.Equal(
            Manifests.One<V1Deployment>().Name(), Manifests.One<V2HorizontalPodAutoscaler>().Spec.ScaleTargetRef.Name);
        Assert.All(Manifests.Objects.OfType<V1Service>(), service =>
        {
            V1PodTemplateSpec pod =
                Assert.Single(Pods, pod => Selects(new() { MatchLabels = service.Spec.Selector }, pod));
            Assert.All(service.Spec.Ports, served =>
                Assert.Contains(pod.Spec.Containers.Single().Ports, port => port.Name == served.TargetPort.Value));
        });
    }

    [Fact]
    public void Pods_MeetTheRestrictedSecurityStandard()
    {
        Assert.Matches(@"(?m)^USER [1-9]\d*$", Dockerfile);
        Assert.All(Pods, pod =>
        {
            V1SecurityContext container = pod.Spec.Containers.Single().SecurityContext;
            Assert.True(pod.Spec.SecurityContext.RunAsNonRoot);
            Assert.Equal("RuntimeDefault", pod.Spec.SecurityContext.SeccompProfile.Type);
            Assert.False(container.AllowPrivilegeEscalation);
            Assert.Equal(["ALL"], container.Capabilities.Drop);
            Assert.False(pod.Spec.EnableServiceLinks);
        });
    }

    [Fact]
    public void Silo_IsNotThrottled_AndHasTimeToDrain()
    {
        V1ResourceRequirements resources = Manifests.Silo.Spec.Containers.Single().Resources;

        Assert.Contains("cpu", resources.Requests);
        Assert.DoesNotContain("cpu", resources.Limits);
        Assert.True(Manifests.Silo.Spec.TerminationGracePeriodSeconds > SiloCommand.Grace.TotalSeconds);
    }

    [Fact]
    public void NetworkPolicies_AllowTheClustersConnections_AndNoOthers()
    {
        V1PodTemplateSpec stranger = new() { Metadata = new() { Labels = new Dictionary<string, string>() } };
        IEnumerable<string> allowed =
            from source in Pods.Append(stranger)
            from target in Pods
            from port in target.Spec.Containers.Single().Ports ?? []
            where Allows(source, target, port.ContainerPort)
            select $"{source.Spec?.Containers.Single().Name} > {port.Name}";

        Assert.Equal(
            ["silo > gateway", "silo > redis", "silo > silo", "submit > gateway", "submit > redis"], allowed.Order());
    }

    // A pod that no policy selects is open, so the policy that selects every pod is part of what is tested.
    private static bool Allows(V1PodTemplateSpec source, V1PodTemplateSpec target, int port)
    {
        V1NetworkPolicySpec[] leaving = Policies(source, "Egress"), entering = Policies(target, "Ingress");
        bool leaves = leaving is []
            || leaving.SelectMany(policy => policy.Egress ?? []).Any(rule => Fits(rule.To, rule.Ports, target));
        bool enters = entering is []
            || entering.SelectMany(policy => policy.Ingress ?? []).Any(rule => Fits(rule.FromProperty, rule.Ports, source));
        return leaves && enters;

        bool Fits(IList<V1NetworkPolicyPeer>? peers, IList<V1NetworkPolicyPort>? ports, V1PodTemplateSpec other) =>
            ports?.Any(open => open.Port.Value == port.ToString(CultureInfo.InvariantCulture)) != false
            && peers?.Any(peer => peer.NamespaceSelector is null && Selects(peer.PodSelector, other)) != false;
    }

    private static V1NetworkPolicySpec[] Policies(V1PodTemplateSpec pod, string direction) =>
    [
        .. Manifests.Objects.OfType<V1NetworkPolicy>().Select(policy => policy.Spec)
            .Where(policy => policy.PolicyTypes.Contains(direction) && Selects(policy.PodSelector, pod)),
    ];

    private static bool Selects(V1LabelSelector selector, V1PodTemplateSpec pod) =>
        selector.MatchLabels?.All(pod.Metadata.Labels.Contains) != false
        && selector.MatchExpressions?.All(set => set.OperatorProperty == "In"
            && pod.Metadata.Labels.TryGetValue(set.Key, out string? label) && set.Values.Contains(label)) != false;
}
