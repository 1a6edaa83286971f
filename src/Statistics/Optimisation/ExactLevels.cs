namespace Sweep.Statistics;

/// <summary>
/// Two questions about normal data, answered on the calling thread and with no store, in about 0.1 s.
/// </summary>
internal static class ExactLevels
{
    private static readonly Model Normal = new NormalModel(0, 1);

    /// <summary>η̂(target), for a rule that <see cref="ExactEngine"/> applies to.</summary>
    public static Optimum EtaHat(StoppingRule rule, double target) =>
        new Optimiser(new(Normal, rule, null), Cells(rule), work => Task.FromResult(work(default)))
            .EtaHat(target).GetAwaiter().GetResult();

    /// <summary>The rule at the δ/σ where its coverage is lowest, in the range where early stops matter.</summary>
    public static RuleCost Worst(StoppingRule rule, double eta)
    {
        DeltaRange range = new(Normal, rule, eta, exact: true);
        CellCache cells = Cells(rule);
        int lowest =
            Enumerable.Sequence(range.FirstLow, range.FirstHigh, range.Stride).MinBy(step => At(step).Coverage.Value);
        if (lowest == range.FirstLow || lowest == range.FirstHigh)
            return At(lowest);

        Task<double> search = LineSearch.Peak(
            step =>
                Task.FromResult(-At(step).Coverage.Value), lowest - range.Stride, lowest, lowest + range.Stride, 1e-2);
        return At(search.GetAwaiter().GetResult());

        RuleCost At(double step)
        {
            RulePoint point = new(eta, range.At(step));
            return RuleCost.Of(point, cells.Get(null, point).GetAwaiter().GetResult())!;
        }
    }

    // Its tasks complete synchronously, so GetResult on a search does not block.
    private static CellCache Cells(StoppingRule rule) =>
        new([], (_, points) =>
            Task.FromResult(points.Select(point => ExactEngine.Evaluate(Normal, rule, point)).ToArray()));
}
