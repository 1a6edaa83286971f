namespace Sweep.Statistics;

/// <summary>
/// One check, in terms of W = (k−1)S²/σ². W and its boundary both only rise, so a path that stops at this check has W
/// between the boundary at the check before and the boundary now.
/// </summary>
/// <param name="N">The number of observations at the check.</param>
/// <param name="Step">The number of observations from one check to the next.</param>
/// <param name="Left">The boundary at the check before; 0 at the first.</param>
/// <param name="Right">The boundary at this check.</param>
/// <param name="Before">The width of the panel before; 0 at the first.</param>
/// <param name="After">The width of the next panel.</param>
/// <param name="Steepness">β such that mean ± H covers with probability erf √(βW).</param>
internal readonly record struct Panel(
    long N, int Step, double Left, double Right, double Before, double After, double Steepness)
{
    public bool IsFirst => Left == 0;

    /// <summary>The degrees of freedom of W at this check.</summary>
    public double Degrees => N - 1;

    /// <summary>The degrees of freedom of W at the check before.</summary>
    public double DegreesBefore => N - 1 - Step;

    public double Width => Right - Left;

    public double Radius => Width / 2;

    public double Centre => Left + Radius;
}
