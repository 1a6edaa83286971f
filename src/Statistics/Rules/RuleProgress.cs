using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// How far one series has got toward stopping: the part of a rule that counts met checks and looks ahead. Both the
/// simulation kernel and the studies of real output decide with it.
/// </summary>
internal sealed class RuleProgress(StoppingRule rule)
{
    private long _lastMet;
    private long _runStart;
    private int _timesMet;

    public bool Stopped => MetAt is not null;

    /// <summary>Where the rule was met: with look-ahead, where the confirmed run of checks began.</summary>
    public long? MetAt { get; private set; }

    /// <summary>
    /// Notes the outcome at <paramref name="count"/> observations. A count that is no check is ignored, and a check
    /// that is left out counts as not met.
    /// </summary>
    public void Record(long count, bool met)
    {
        if (met && !Stopped && rule.IsCheck(count))
            StopsOnMeeting(count);
    }

    /// <summary>Notes a check that met the condition, and says whether the rule stops there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StopsOnMeeting(long check)
    {
        if (_timesMet++ == 0 || check - _lastMet != rule.CheckEvery)
            _runStart = check;

        _lastMet = check;
        if (_timesMet < rule.TimesMet || check < rule.ConfirmedAt(_runStart))
            return false;

        MetAt = rule.LookAhead > 0 ? _runStart : check;
        return true;
    }

    public void Reset() => (_timesMet, MetAt) = (0, null);
}
