using k8s;
using k8s.Models;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace Sweep.Cluster.Tests;

/// <summary>
/// deploy/kubernetes, read into the types of the Kubernetes API. An unknown field or a wrong type fails.
/// </summary>
internal static class Manifests
{
    public static Kustomization Root { get; } = new DeserializerBuilder()
        .WithNamingConvention(CamelCaseNamingConvention.Instance)
        .Build()
        .Deserialize<Kustomization>(File.ReadAllText(PathOf("kustomization.yaml")));

    public static IReadOnlyList<object> Objects { get; } =
        [.. Root.Resources.SelectMany(file =>
            KubernetesYaml.LoadAllFromString(File.ReadAllText(PathOf(file)), strict: true))];

    public static V1PodTemplateSpec Silo => One<V1Deployment>().Spec.Template;

    public static V1PodTemplateSpec Redis => One<V1StatefulSet>().Spec.Template;

    public static V1PodTemplateSpec Submit => One<V1Job>().Spec.Template;

    public static T One<T>() => Objects.OfType<T>().Single();

    public static string PathOf(string file) => Repository.PathOf($"deploy/kubernetes/{file}");

    internal sealed class Kustomization
    {
        public string ApiVersion { get; init; } = "";

        public string Kind { get; init; } = "";

        public string Namespace { get; init; } = "";

        public string[] Resources { get; init; } = [];

        public Dictionary<string, string>[] Images { get; init; } = [];

        public Generator[] ConfigMapGenerator { get; init; } = [];

        public Generator[] SecretGenerator { get; init; } = [];
    }

    internal sealed class Generator
    {
        public string Name { get; init; } = "";

        public string[] Files { get; init; } = [];

        public string[] Envs { get; init; } = [];
    }
}
