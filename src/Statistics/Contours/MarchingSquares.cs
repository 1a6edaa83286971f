namespace Sweep.Statistics;

/// <summary>
/// Traces where a surface, known at the nodes of a grid, crosses a level. Lines end at a node that is NaN, and a
/// line that only noise accounts for is left out.
/// </summary>
internal sealed class MarchingSquares
{
    private readonly Estimate[][] _surface;
    private readonly double _level;

    // For each edge of the grid that the level crosses, the one or two edges to which the line goes on.
    private readonly OrderedDictionary<Edge, List<Edge>> _links = [];

    private MarchingSquares(Estimate[][] surface, double level) => (_surface, _level) = (surface, level);

    public static IEnumerable<Isoline> Trace(Estimate[][] surface, double level) =>
        new MarchingSquares(surface, level).Lines();

    private IEnumerable<Isoline> Lines()
    {
        for (int row = 0; row + 1 < _surface.Length; row++)
        {
            for (int column = 0; column + 1 < _surface[row].Length; column++)
                LinkSquare([(row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)]);
        }

        // Open lines must be walked from an end. What is left then are loops.
        bool[,] clear = Significance.ClearPatches(_surface, _level);
        foreach (Edge start in _links.Keys.OrderBy(edge => _links[edge].Count).ToList())
        {
            List<Edge> path = Walk(start);
            if (path.Count > 1 && path.Exists(IsClear))
                yield return new(_level, [.. path.Select(Crossing)]);
        }

        bool IsClear(Edge edge) => clear[edge.From.Row, edge.From.Column] && clear[edge.To.Row, edge.To.Column];
    }

    private void LinkSquare((int Row, int Column)[] corners)
    {
        double[] heights = Array.ConvertAll(corners, Height);
        if (Array.Exists(heights, double.IsNaN))
            return;

        List<Edge> crossed = [];
        for (int i = 0; i < 4; i++)
        {
            if (heights[i] >= 0 != heights[(i + 1) % 4] >= 0)
                crossed.Add(Edge.Between(corners[i], corners[(i + 1) % 4]));
        }

        // At a saddle the mean of the corners decides which two of them are joined through the middle.
        int turn = crossed.Count == 4 && heights.Sum() >= 0 != heights[0] >= 0 ? 1 : 0;
        for (int i = turn; i < crossed.Count; i += 2)
        {
            Link(crossed[i], crossed[(i + 1) % crossed.Count]);
            Link(crossed[(i + 1) % crossed.Count], crossed[i]);
        }
    }

    private void Link(Edge from, Edge to)
    {
        _links.TryAdd(from, []);
        _links[from].Add(to);
    }

    private List<Edge> Walk(Edge start)
    {
        List<Edge> path = [start];
        while (_links[path[^1]] is [Edge next, ..] onward)
        {
            onward.RemoveAt(0);
            _links[next].Remove(path[^1]);
            path.Add(next);
        }

        return path;
    }

    private (double Row, double Column) Crossing(Edge edge)
    {
        double share = Height(edge.From) / (Height(edge.From) - Height(edge.To));
        return (
            edge.From.Row + (share * (edge.To.Row - edge.From.Row)),
            edge.From.Column + (share * (edge.To.Column - edge.From.Column)));
    }

    private double Height((int Row, int Column) node) => _surface[node.Row][node.Column].Value - _level;

    private readonly record struct Edge((int Row, int Column) From, (int Row, int Column) To)
    {
        public static Edge Between((int, int) a, (int, int) b) => a.CompareTo(b) < 0 ? new(a, b) : new(b, a);
    }
}
