using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Sweep.Application;

/// <summary>The JSON of every result: names in camel case, numbers in full, and null for NaN and ±∞.</summary>
internal static class ResultJson
{
    public static JsonStringEnumConverter EnumNames { get; } = new(JsonNamingPolicy.CamelCase);

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new FiniteOrNull(), EnumNames },
    };

    /// <summary>Writes a result and a line feed. An <see cref="IAsyncEnumerable{T}"/> property is streamed.</summary>
    public static async Task WriteAsync(Stream output, object result, CancellationToken cancellation)
    {
        await JsonSerializer.SerializeAsync(output, result, Options, cancellation);
        await output.WriteAsync("\n"u8.ToArray(), cancellation);
    }

    /// <summary>JSON with plain apostrophes, for messages that are read as they come. They quote many names.</summary>
    public static string WithApostrophes(string json) =>
        string.Join(@"\\", json.Split(@"\\").Select(part => part.Replace(@"\u0027", "'", StringComparison.Ordinal)));

    private sealed class FiniteOrNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}
