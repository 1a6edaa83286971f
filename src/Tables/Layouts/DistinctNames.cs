namespace Sweep.Tables;

/// <summary>Tells equal names apart: the second "wait" becomes "wait (2)".</summary>
internal sealed class DistinctNames
{
    private readonly Dictionary<string, int> _uses = [];

    public string Add(string name)
    {
        string distinct = name;
        while (!_uses.TryAdd(distinct, 1))
            distinct = $"{name} ({++_uses[name]})";
        return distinct;
    }
}
