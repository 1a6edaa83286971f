using System.Numerics;

namespace Sweep.Reports;

/// <summary>A line in pixels, addressed by the distance along it.</summary>
internal sealed class Polyline
{
    private const float Indistinct = 0.7f;

    private readonly List<Vector2> _points = [];
    private readonly List<float> _distances = [];

    public Polyline(IReadOnlyList<Vector2> points)
    {
        for (int i = 0; i < points.Count; i++)
        {
            float step = i == 0 ? 0 : Vector2.Distance(points[i], _points[^1]);
            if (i > 0 && step < (i == points.Count - 1 ? 0.01f : Indistinct))
                continue;

            _points.Add(points[i]);
            _distances.Add(i == 0 ? 0 : _distances[^1] + step);
        }
    }

    public IReadOnlyList<Vector2> Points => _points;

    public float Length => _distances[^1];

    public Vector2 At(float distance)
    {
        int next = Next(distance);
        return next == 0 || next == _points.Count
            ? _points[Math.Min(next, _points.Count - 1)]
            : Vector2.Lerp(
                _points[next - 1], _points[next],
                (distance - _distances[next - 1]) / (_distances[next] - _distances[next - 1]));
    }

    /// <summary>
    /// Distances from one end to the other, about <paramref name="step"/> apart on all but an enormous line.
    /// </summary>
    public IEnumerable<float> Every(float step)
    {
        int steps = (int)Math.Clamp(Length / step, 1, 20_000);
        return Enumerable.Range(0, steps + 1).Select(i => Length * i / steps);
    }

    /// <summary>
    /// The stretches of the line that remain when the points that are <paramref name="hidden"/> are cut out.
    /// </summary>
    public IEnumerable<IEnumerable<Vector2>> Without(Func<Vector2, bool> hidden)
    {
        float? start = null;
        foreach (float distance in Every(1))
        {
            if (!hidden(At(distance)))
            {
                start ??= distance;
            }
            else if (start is { } from)
            {
                yield return Between(from, distance);
                start = null;
            }
        }

        if (start is { } last)
            yield return Between(last, Length);
    }

    private Vector2[] Between(float from, float to) => [At(from), .. _points[Next(from)..Next(to)], At(to)];

    private int Next(float distance) => _distances.BinarySearch(distance) is var index && index < 0 ? ~index : index;
}
