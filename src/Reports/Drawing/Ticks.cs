using System.Globalization;

namespace Sweep.Reports;

/// <summary>Round values along a scale, as many as have room for their labels.</summary>
internal static class Ticks
{
    private static readonly double[] RoundSteps = [1, 2, 5];

    /// <param name="scale">The scale.</param>
    /// <param name="room">The pixels that a label needs along the axis.</param>
    public static (float Pixel, string Label)[] Choose(Scale scale, Func<string, float> room)
    {
        foreach (IEnumerable<(double Value, string Label)> choice in Choices(scale))
        {
            (float Pixel, string Label)[] ticks =
            [
                .. choice.Select(tick => (Pixel: scale.Pixel(tick.Value), tick.Label))
                    .Where(tick => scale.Holds(tick.Pixel)),
            ];
            bool apart = ticks
                .Zip(ticks.Skip(1), (a, b) => Math.Abs(a.Pixel - b.Pixel) - ((room(a.Label) + room(b.Label)) / 2))
                .All(gap => gap >= 0);
            if (apart && ticks.Length > 0)
                return ticks;
        }

        return [];
    }

    // From the densest to the sparsest. A short log or logit scale is nearly linear, and takes even ticks.
    private static IEnumerable<IEnumerable<(double, string)>> Choices(Scale scale) => scale.Axis.Spacing switch
    {
        _ when scale.Axis.Labels is { } labels => Enumerable.Range(1 + (labels.Count / 40), labels.Count)
            .Select(stride => labels.Select((label, i) => ((double)i, label)).Where((_, i) => i % stride == 0)),
        Spacing.Log when scale.Max / scale.Min > 8 =>
            Decades(scale).Select(values => values.Select(v => (v, Readable.Number(v)))),
        Spacing.Logit when scale.Axis.Warp(scale.Max) - scale.Axis.Warp(scale.Min) > 2 =>
            Nines().Select(values => values.Select(v => (v, Readable.Level(v)))),
        _ => Steps(scale).Select(step => Multiples(scale, step)),
    };

    private static IEnumerable<IEnumerable<double>> Decades(Scale scale)
    {
        int first = (int)Math.Floor(Math.Log10(Math.Max(scale.Min, 1e-307)));
        int[] powers = [.. Enumerable.Range(first, (int)Math.Log10(Math.Min(scale.Max, 1e307)) - first + 2)];
        yield return powers.SelectMany(power => RoundSteps.Select(step => step * Math.Pow(10, power)));
        foreach (int stride in (int[])[1, 2, 3, 5, 10, 20, 50, 100])
            yield return powers.Where(power => power % stride == 0).Select(power => Math.Pow(10, power));
    }

    private static IEnumerable<IEnumerable<double>> Nines()
    {
        double[] decades = [.. Enumerable.Range(1, 12).Select(power => Math.Pow(10, -power))];
        double[][] tails =
        [
            [.. decades.SelectMany(tail => RoundSteps.Select(step => step * tail))],
            [0.5, 0.2, 0.05, .. decades],
            [0.5, .. decades],
            [0.5, .. decades.Where((_, i) => i % 2 == 1)],
            [0.5, .. decades.Where((_, i) => i % 4 == 3)],
        ];
        return tails.Select(tail => tail.Union(tail.Select(p => 1 - p)).Order());
    }

    private static IEnumerable<double> Steps(Scale scale)
    {
        double tenth = (scale.Max / 10.5) - (scale.Min / 10.5);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(tenth)));
        return Enumerable.Range(0, 3)
            .SelectMany(power => RoundSteps.Select(step => step * unit * Math.Pow(10, power)))
            .Where(step => step >= tenth && step > 0 && double.IsFinite(step) && (step > 0.9 || !scale.Axis.Whole));
    }

    private static IEnumerable<(double, string)> Multiples(Scale scale, double step)
    {
        double first = Math.Floor(scale.Min / step), largest = Math.Max(Math.Abs(scale.Min), Math.Abs(scale.Max));
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        return Enumerable.Range(0, 13)
            .Select(i => ((first + i) * step) + 0.0)
            .Select(value => (value, Label(value).Replace('-', '−')));

        string Label(double value) => largest is < 1e-4 or > 1e12
            ? Readable.Number(value, 14)
            : value.ToString($"{(largest >= 1e4 ? 'N' : 'F')}{decimals}", CultureInfo.InvariantCulture);
    }
}
