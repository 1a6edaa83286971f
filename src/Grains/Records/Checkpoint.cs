namespace Sweep.Grains;

/// <summary>
/// A simulated cell on its way: the tally so far, and the number of paths at which its budget is asked again.
/// </summary>
internal readonly record struct Checkpoint(Sums Tally, long Target)
{
    public static Checkpoint Parse(string record)
    {
        Int128[] fields = Fields.Split<Int128>(record);
        return new(new(fields[1..]), (long)fields[0]);
    }

    public string ToRecord() => Fields.Join<Int128>([Target, .. Tally.Terms!]);
}
