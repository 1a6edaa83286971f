using System.Runtime.InteropServices;
using Sweep.Benchmarks;

if (args is not [string built, .. string[] chosen])
{
    Console.Error.WriteLine("Start the benchmarks with benchmarks/run, which builds their baselines.");
    return 2;
}

CLoop gsl = new(Path.Combine(built, "gsl")), inlined = new(Path.Combine(built, "inlined"));
OrderedDictionary<string, Func<Task>> groups = new()
{
    ["kernel"] = () => KernelComparisons.RunAsync(inlined, gsl),
    ["sheet"] = SheetComparisons.RunAsync,
    ["exact"] = () => ExactComparisons.RunAsync(gsl),
    ["steady"] = KernelComparisons.SteadyAsync,
    ["grains"] = () => GrainComparisons.OverheadAsync(gsl),
    ["threads"] = GrainComparisons.ThreadsAsync,
    ["silos"] = GrainComparisons.SilosAsync,
    ["start"] = () => StartComparisons.RunAsync(built),
    ["api"] = () => ApiComparisons.RunAsync(built),
    ["drive"] = () => DriveComparisons.RunAsync(built),
};
if (chosen.Except(groups.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(Spelling.Unknown("group", unknown, groups.Keys).Message);
    return 2;
}

Console.Write($"{RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, ");
Console.WriteLine($"{LaneWidth.Widest.Bits}-bit vectors\n");
Comparison.PrintHeading();
foreach (string group in chosen is [] ? groups.Keys : chosen.AsEnumerable())
    await groups[group]();

return 0;
