namespace Sweep.Statistics;

/// <summary>The condition that a rule tests at each check.</summary>
internal enum Criterion
{
    /// <summary>Student's half-width is at most δ, or δ·|mean|.</summary>
    Textbook,

    /// <summary>As the textbook's, with δ/(1+δ) in place of a relative δ.</summary>
    LawKelton,

    /// <summary>As Law and Kelton's, with a half-width that is widened for short and skewed samples.</summary>
    Guarded,
}
