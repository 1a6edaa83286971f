namespace Sweep.Statistics;

/// <summary>A run that gave no result.</summary>
/// <param name="Replication">Its number.</param>
/// <param name="Report">The cause and the command, for the user.</param>
internal sealed record RunFailure(int Replication, string Report);

/// <summary>How far one scenario of a <see cref="StudySchedule"/> has come.</summary>
internal sealed class ScenarioProgress(int index)
{
    private const int FirstLookForRepeats = 20;

    private int _nextLook = FirstLookForRepeats;

    public int Index => index;

    /// <summary>
    /// Its one study, or one for each group if a run prints several. None before any run has a result.
    /// </summary>
    public IReadOnlyList<ScenarioStudy> Studies { get; set; } = [];

    /// <summary>Replications 1 to this count.</summary>
    public int Counted { get; private set; }

    /// <summary>The first replication that has been neither handed out nor stored.</summary>
    public int Next { get; set; } = 1;

    public bool IsOver { get; set; }

    /// <summary>The earliest run that failed. It fails the scenario only if the scenario comes to need it.</summary>
    public RunFailure? Failure { get; set; }

    public bool HasFailed { get; set; }

    /// <summary>Whether its runs were found to repeat each other, so that more are of no use.</summary>
    public bool Repeats { get; private set; }

    /// <summary>Whether its own precisions are met.</summary>
    public bool IsRuleMet => Studies.Count > 0 && Studies.All(study => study.IsRuleMet);

    /// <summary>About how many more replications its own precisions need; null if there is no telling yet.</summary>
    public long? MoreNeeded => Studies.Max(study => study.MoreNeeded);

    /// <summary>Counts the next replication, whose result must be there.</summary>
    public void CountNext()
    {
        Counted++;
        foreach (ScenarioStudy study in Studies)
            study.Advance(Counted);

        // Looking for repeats reads all the rows, so it is done only when their number has doubled.
        if (Counted == _nextLook)
        {
            _nextLook *= 2;
            Repeats = Studies.Any(study => study.FindRepeats() is not null);
        }
    }
}
