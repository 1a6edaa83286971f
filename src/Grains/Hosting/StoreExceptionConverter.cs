using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>Lets a store's failure keep its type between silos, where it ends a run instead of failing a cell.</summary>
[RegisterConverter]
internal sealed class StoreExceptionConverter : IConverter<StoreException, StoreExceptionConverter.Fields>
{
    public StoreException ConvertFromSurrogate(in Fields surrogate) => new(surrogate.Message);

    public Fields ConvertToSurrogate(in StoreException value) => new(value.Message);

    [GenerateSerializer, Immutable, Alias("store-failure")]
    internal readonly record struct Fields([property: Id(0)] string Message);
}
