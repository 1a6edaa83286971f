namespace Sweep.Grains;

/// <summary>Foretells the end of a run from its recent progress, which follows silos as they come and go.</summary>
internal sealed class Pace
{
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(60);

    private readonly Queue<(TimeSpan Time, double Progress)> _marks = [];

    public void Mark(TimeSpan time, double progress)
    {
        _marks.Enqueue((time, progress));
        while (time - _marks.Peek().Time > Memory)
            _marks.Dequeue();
    }

    public double? SecondsLeft(TimeSpan time, double progress) =>
        _marks.TryPeek(out (TimeSpan Time, double Progress) oldest) && progress > oldest.Progress
            ? (1 - progress) * (time - oldest.Time).TotalSeconds / (progress - oldest.Progress)
            : null;
}
