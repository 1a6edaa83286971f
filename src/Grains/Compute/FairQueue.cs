namespace Sweep.Grains;

/// <summary>
/// Jobs of several owners. The next job is the oldest of the owner that has had the least time, so a sweep of
/// millisecond cells gets as much of a thread as one of long blocks. Not thread-safe.
/// </summary>
internal sealed class FairQueue<T>
{
    private readonly Dictionary<string, Share> _shares = [];

    /// <summary>The jobs that wait.</summary>
    public int Count { get; private set; }

    /// <summary>Whether a job of this owner would be a newcomer among the jobs of others.</summary>
    public bool IsNewcomer(string owner) => _shares.Count > 0 && !_shares.ContainsKey(owner);

    public void Add(string owner, T job)
    {
        // A newcomer starts level with the others: it has no credit for the time before it came.
        if (!_shares.TryGetValue(owner, out Share? share))
            _shares[owner] = share = new() { Seconds = _shares.Values.Min(other => (double?)other.Seconds) ?? 0 };

        share.Waiting.Enqueue(job);
        Count++;
    }

    /// <summary>Takes a job, for which <see cref="Charge"/> must follow.</summary>
    public (string Owner, T Job) Take()
    {
        (string owner, Share share) = _shares
            .Where(pair => pair.Value.Waiting.Count > 0)
            .MinBy(pair => (pair.Value.Seconds, pair.Value.Running));
        share.Running++;
        Count--;
        return (owner, share.Waiting.Dequeue());
    }

    public void Charge(string owner, double seconds)
    {
        Share share = _shares[owner];
        share.Seconds += seconds;
        if (--share.Running == 0 && share.Waiting.Count == 0)
            _shares.Remove(owner);
    }

    private sealed class Share
    {
        public Queue<T> Waiting { get; } = [];

        public int Running { get; set; }

        public double Seconds { get; set; }
    }
}
