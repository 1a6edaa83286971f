using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>Lets a grain's refusal reach a remote client as the same exception that a local check throws.</summary>
[RegisterConverter]
internal sealed class InvalidInputConverter : IConverter<InvalidInputException, InvalidInputConverter.Fields>
{
    public InvalidInputException ConvertFromSurrogate(in Fields surrogate) => new(surrogate.Message);

    public Fields ConvertToSurrogate(in InvalidInputException value) => new(value.Message);

    [GenerateSerializer, Immutable, Alias("invalid-input")]
    internal readonly record struct Fields([property: Id(0)] string Message);
}
