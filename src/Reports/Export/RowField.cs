using System.Reflection;
using System.Text.Json;

namespace Sweep.Reports;

/// <summary>A public property of a row, as a column with the name that it has in JSON.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Type">Text, <see cref="long"/> or <see cref="double"/>.</param>
/// <param name="Read">Gets the value, or null, from a row.</param>
internal sealed record RowField(string Name, Type Type, Func<object?, object?> Read)
{
    public static RowField[] Of<TRow>() =>
    [
        .. typeof(TRow).GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .OrderBy(property => property.MetadataToken)
            .Select(property => new RowField(
                JsonNamingPolicy.CamelCase.ConvertName(property.Name),
                Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType,
                property.GetValue)),
    ];
}
