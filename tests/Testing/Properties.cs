using CsCheck;

namespace Sweep.Testing;

/// <summary>
/// Property tests that draw the same cases every time. With <c>SWEEP_FUZZ_SECONDS</c> set, each draws fresh cases for
/// that long instead, and shrinks one that fails.
/// </summary>
public static class Properties
{
    public static void Check<T>(Gen<T> cases, Action<T> assert, int count = 500)
    {
        if (int.TryParse(Environment.GetEnvironmentVariable("SWEEP_FUZZ_SECONDS"), out int seconds))
        {
            cases.Sample(assert, time: seconds, threads: 1);
            return;
        }

        // CsCheck's own seed fixes only the first case of a sample.
        PCG random = new(stream: 1, seed: 2012);
        for (int i = 0; i < count; i++)
        {
            T drawn = cases.Generate(random, null, out _);
            try
            {
                assert(drawn);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {CsCheck.Check.Print(drawn)}", failure);
            }
        }
    }
}
