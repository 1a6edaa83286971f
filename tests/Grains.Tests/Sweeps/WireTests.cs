using System.Reflection;

namespace Sweep.Grains.Tests;

/// <summary>Silos and clients of different versions understand each other only through aliases and ids.</summary>
public sealed class WireTests
{
    private static readonly Type[] Types =
    [
        .. typeof(ISweepGrain).Assembly.GetTypes().Concat(typeof(SweepGrain).Assembly.GetTypes())
            .Where(type => type.Namespace == "Sweep.Grains"),
    ];

    [Fact]
    public void Messages_Every_HasAnAliasAndAnIdOnEachProperty()
    {
        Type[] messages = Array.FindAll(Types, type => type.IsDefined(typeof(GenerateSerializerAttribute)));

        Assert.Contains(typeof(SweepPlan), messages);
        Assert.All(messages, type => Assert.True(type.IsDefined(typeof(AliasAttribute))));
        Assert.All(
            messages.SelectMany(type => type.GetProperties()).Where(property => property.CanWrite),
            property => Assert.True(property.IsDefined(typeof(IdAttribute))));
    }

    [Fact]
    public void Grains_Every_HasAStableNameAndAnAliasOnEachMethod()
    {
        Type[] grains = Array.FindAll(Types, typeof(IGrain).IsAssignableFrom);

        Assert.Contains(typeof(CellGrain), grains);
        Assert.All(grains.Where(type => type.IsClass), type => Assert.True(type.IsDefined(typeof(GrainTypeAttribute))));
        Assert.All(
            grains.Where(type => type.IsInterface).SelectMany(type => (MemberInfo[])[type, .. type.GetMethods()]),
            member => Assert.True(member.IsDefined(typeof(AliasAttribute))));
    }
}
