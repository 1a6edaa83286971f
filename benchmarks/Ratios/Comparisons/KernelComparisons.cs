namespace Sweep.Benchmarks;

/// <summary>One simulated cell on one thread. Times are for each observation that the rule used.</summary>
internal static class KernelComparisons
{
    private static readonly Cell Normal = new("normal", StoppingRule.Textbook, new(0.9, 0.15));
    private static readonly Cell Short = Normal with { Point = new(0.9, 0.5) };
    private static readonly Cell Exponential = Normal with { Name = "exponential" };
    private static readonly Cell Autoregressive = Normal with { Name = "ar1" };
    private static readonly Cell Guarded = new("lognormal", StoppingRule.Guarded, new(0.9, 0.3));

    public static async Task RunAsync(CLoop inlined, CLoop gsl)
    {
        await Against("Normal cell, inlined C", "≥ 5 with AVX-512", inlined, "normal", Normal, 500_000);
        await Against("Short normal cell, inlined C", "", inlined, "normal", Short, 3_000_000);
        await Against("Guarded lognormal cell, inlined C", "≥ 5", inlined, "guarded-lognormal", Guarded, 100_000);
        await Against("Normal cell, GSL", "≥ 4; 8 with AVX-512", gsl, "normal", Normal, 200_000);
        await Against("Short normal cell, GSL", "≥ 5 with AVX-512", gsl, "normal", Short, 2_000_000);
        await Against("Exponential cell, GSL", "≥ 5", gsl, "exponential", Exponential, 100_000);
        await Against("AR(1) cell, GSL", "≥ 5", gsl, "ar1", Autoregressive, 150_000);
        await Comparison.ShowAsync(
            "Normal cell, MathNet / Sweep",
            "",
            () => MathNetLoop.SecondsPerObservation(Normal.Point, 40_000),
            () => Normal.SecondsPerObservation(1_000_000));

        Comparison.ShowCount("Normal cell, draws made / used", "≤ 1.1", Normal.DrawsForEachUsed());
        Comparison.ShowCount("Short normal cell, draws made / used", "≤ 1.3", Short.DrawsForEachUsed());
    }

    /// <summary>
    /// The sampler draws as many outputs as the rule used, so a draw past a path's stop counts against it.
    /// </summary>
    public static Task SteadyAsync()
    {
        Model queue = Model.Parse("mm1:load=0.9,start=0");
        SweepCase steady =
            new(queue, ProcedureCatalogue.Parse("steady:relative=true"), SimulationBudget.OfReplications(480));
        double outputs = Sweep();
        return Comparison.ShowAsync(
            "Steady rule on M/M/1, sampler alone / general engine",
            "≥ 0.5",
            () => Comparison.ProcessorSeconds(Sample) / outputs,
            () => Comparison.ProcessorSeconds(() => Sweep()) / outputs);

        double Sweep() => steady.Simulate([new(0.95, 0.075)], 0, steady.Budget!.Ceiling, default)[0].SumN;

        void Sample()
        {
            Sampler sampler = LaneWidth.Widest.NewSampler(queue, 1, new(Sampler.Lanes));
            float[] block = new float[Sampler.MaxRows * Sampler.Lanes];
            sampler.Start(0, 0);
            for (long drawn = 0; drawn < outputs; drawn += block.Length)
                sampler.Fill(0, drawn / Sampler.Lanes, block);
        }
    }

    private static Task Against(string row, string target, CLoop loop, string name, Cell cell, long paths)
    {
        RulePerformance expected = cell.NewPass().Run(0, paths, default)[0].ToPerformance();
        return Comparison.ShowAsync(
            $"{row} / Sweep",
            target,
            () => loop.SecondsPerObservation(name, cell.Point, paths, expected),
            () => cell.SecondsPerObservation(4 * paths));
    }

    private sealed record Cell(string Name, StoppingRule Rule, RulePoint Point)
    {
        // A pass takes only the seed and the cap from its budget.
        public Pass NewPass() =>
            LaneWidth.Widest.NewPass(new(Model.Parse(Name), Rule, [Point], SimulationBudget.OfReplications(2)));

        public double SecondsPerObservation(long paths)
        {
            long used = 0;
            double seconds = Comparison.ProcessorSeconds(() => used = NewPass().Run(0, paths, default)[0].SumN);
            return seconds / used;
        }

        public double DrawsForEachUsed()
        {
            Pass pass = NewPass();
            double used = pass.Run(0, SimulationBudget.DefaultReplications, default)[0].SumN;
            return pass.Drawn / used;
        }
    }
}
