using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>A file that came with a request. It is held in memory, and its name is only a label.</summary>
internal sealed record Upload(string Name, ArraySegment<byte> Content)
{
    /// <summary>The most that one request may bring.</summary>
    public const int MaxBytes = 100_000_000;

    /// <summary>The most that a compressed file may unpack to. A silo's memory is shared with others' work.</summary>
    public const int MaxUnpackedBytes = 250_000_000;

    /// <summary>Its name in messages.</summary>
    public string Source => Wording.Quoted(Name);

    public static ReadingOptions Limit(ReadingOptions options) => options with { MaxUnpackedBytes = MaxUnpackedBytes };

    /// <summary>The file with this name or, since browsers send no folders, with the last part of it.</summary>
    public static Upload Find(string name, IReadOnlyList<Upload> files) =>
        files.FirstOrDefault(file => file.Name == name)
        ?? files.FirstOrDefault(file => file.Name == name.Split('/', '\\')[^1])
        ?? throw new InvalidInputException(
            $"The file {Wording.Quoted(name)} did not come with the request, and the server reads none of its own. "
            + "Send it under that name, as a part of multipart/form-data.");

    public Stream Open() => new MemoryStream(Content.Array!, Content.Offset, Content.Count, writable: false);
}
