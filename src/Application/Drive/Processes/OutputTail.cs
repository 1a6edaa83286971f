using System.Text;

namespace Sweep.Application;

/// <summary>The last bytes of a stream, which is read to its end so that its writer never blocks.</summary>
internal sealed class OutputTail(int kept)
{
    private readonly List<byte> _bytes = [];
    private long _total;

    public bool Overflowed { get; private set; }

    /// <summary>What was kept, less a first line that was cut.</summary>
    public string Text
    {
        get
        {
            string text = Encoding.UTF8.GetString([.. _bytes.TakeLast(kept)]);
            return _total > kept ? text[(text.IndexOf('\n') is >= 0 and int end ? end + 1 : text.Length)..] : text;
        }
    }

    /// <summary>
    /// Reads to the end, or calls <paramref name="overflow"/> and stops after <paramref name="maxBytes"/> bytes.
    /// </summary>
    public async Task FillAsync(Stream stream, long maxBytes, Action overflow, CancellationToken cancellation)
    {
        await using (stream)
        {
            byte[] buffer = new byte[1 << 14];
            for (int count; !Overflowed && (count = await stream.ReadAsync(buffer, cancellation)) > 0;)
            {
                if (_bytes.Count > 2 * kept)
                    _bytes.RemoveRange(0, _bytes.Count - kept);
                _bytes.AddRange(buffer.AsSpan(0, count));
                Overflowed = (_total += count) > maxBytes;
            }

            if (Overflowed)
                overflow();
        }
    }
}
