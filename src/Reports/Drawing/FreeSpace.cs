using System.Numerics;

namespace Sweep.Reports;

/// <summary>
/// Finds places for captions. Two captions never touch and none leaves the frame; beyond that, a place is better the
/// less of other lines it hides.
/// </summary>
internal sealed class FreeSpace(Frame frame)
{
    private const float CellSize = 2;
    private const float Clearance = 3;
    private static readonly object SeveralLines = new();

    private readonly Dictionary<(int, int), object> _lines = [];
    private readonly HashSet<(int, int)> _taken = [];

    public void Add(Polyline line)
    {
        foreach (Vector2 point in line.Every(1).Select(line.At).Where(frame.Holds))
            _lines[Cell(point)] = _lines.GetValueOrDefault(Cell(point), line) == line ? line : SeveralLines;
    }

    /// <summary>Keeps captions off a marker.</summary>
    public void Reserve(Vector2 point)
    {
        for (int i = 0; i < 25; i++)
            _taken.Add(Cell(point + (CellSize * new Vector2((i % 5) - 2, (i / 5) - 2))));
    }

    /// <summary>
    /// The best of some places for a horizontal caption, of which the earlier are preferred; null if none is free.
    /// </summary>
    public Caption? Place(string text, IEnumerable<Vector2> centres) =>
        Take(centres.Select((at, rank) => (new Caption(text, at, Vector2.UnitX), 0.1f * rank)), null, float.MaxValue);

    /// <summary>
    /// The best place in a line: straight, near the middle and not too steep. Null if all are crowded.
    /// </summary>
    public Caption? PlaceAlong(string text, Polyline line)
    {
        float half = Caption.HalfSizeOf(text).X;
        float[] stops =
            [.. line.Every(4).Where(at => at > half && at < line.Length - half && frame.Holds(line.At(at)))];

        // One line across the caption, from end to end, costs about its half-width.
        return Take(stops.Select(Candidate), line, 1.6f * half);

        (Caption, float) Candidate(float at, int index)
        {
            // Text runs from left to right, except that on a line that is nearly upright it always runs upward.
            Vector2 from = line.At(at - half), to = line.At(at + half);
            Vector2 chord = Vector2.Dot(to - from, new(1, -0.2f)) < 0 ? from - to : to - from;
            Vector2 along = chord.Length() > 0 ? Vector2.Normalize(chord) : Vector2.UnitX;
            float bend =
                1 - (chord.Length() / (2 * half)), offCentre = Math.Abs(((index + 0.5f) / stops.Length) - 0.5f);
            float cost = (120 * bend) + (6 * offCentre) + (4 * Math.Abs(along.Y));
            return (new(text, (from + to + line.At(at)) / 3, along), cost);
        }
    }

    /// <summary>
    /// A horizontal caption that touches a line which is too short, or too near the frame, to hold a caption. Null if
    /// every such place is on another line too.
    /// </summary>
    public Caption? PlaceAgainst(string text, Polyline line)
    {
        Vector2 half = Caption.HalfSizeOf(text);
        float[] shifts = [0, -0.5f, 0.5f, -1, 1];
        IEnumerable<(Caption, float)> candidates =
            from at in line.Every(Math.Max(4, line.Length / 20))
            from across in shifts
            from down in shifts
            select (new Caption(text, line.At(at) + (half * new Vector2(across, down)), Vector2.UnitX), 0f);
        return Take(candidates, line, 1);
    }

    private static (int, int) Cell(Vector2 point) => ((int)(point.X / CellSize), (int)(point.Y / CellSize));

    private Caption? Take(IEnumerable<(Caption Caption, float Cost)> candidates, Polyline? own, float tolerable)
    {
        Caption? best = null;
        foreach ((Caption caption, float cost) in candidates.OrderBy(candidate => candidate.Cost))
        {
            if (cost >= tolerable)
                break;
            if (cost + Hidden(caption, own) is var total && total < tolerable)
                (best, tolerable) = (caption, total);
        }

        _taken.UnionWith(best?.Samples(Clearance).Select(Cell) ?? []);
        return best;
    }

    private float Hidden(Caption caption, Polyline? own)
    {
        int hidden = 0;
        foreach (Vector2 point in caption.Samples())
        {
            if (!frame.Holds(point) || _taken.Contains(Cell(point)))
                return float.PositiveInfinity;
            if (_lines.TryGetValue(Cell(point), out object? line) && line != own)
                hidden++;
        }

        return hidden;
    }
}
