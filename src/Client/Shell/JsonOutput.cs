using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Sweep.Client;

/// <summary>The one JSON document of a command: names in camel case, numbers in full, and null for NaN and ±∞.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new FiniteOrNull(), new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>Writes to standard output. A property that is an <see cref="IAsyncEnumerable{T}"/> is streamed.</summary>
    public static async Task WriteAsync(object document, CancellationToken cancellation = default)
    {
        await using Stream output = Console.OpenStandardOutput();
        await WriteAsync(output, document, cancellation);
    }

    public static async Task WriteAsync(Stream output, object document, CancellationToken cancellation)
    {
        await JsonSerializer.SerializeAsync(output, document, Options, cancellation);
        output.WriteByte((byte)'\n');
    }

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
