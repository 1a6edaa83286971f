using System.Globalization;

namespace Sweep.Statistics;

/// <summary>The digits that a number needs in decimal, which show how coarsely it was rounded.</summary>
/// <param name="Count">Its significant digits: 3 for 9.88 and for 98,800.</param>
/// <param name="LastPlace">The value of a 1 in the last of them: 0.01 for 9.88, and 100 for 98,800.</param>
internal readonly record struct DecimalDigits(int Count, double LastPlace)
{
    /// <summary>Those of a finite number, once it is rounded to <paramref name="maxDigits"/>.</summary>
    public static DecimalDigits Of(double value, int maxDigits)
    {
        string[] parts = Math.Abs(value).ToString($"E{maxDigits - 1}", CultureInfo.InvariantCulture).Split('E');
        int count = parts[0].Replace(".", "").TrimEnd('0').Length;
        return new(count, Math.Pow(10, int.Parse(parts[1], CultureInfo.InvariantCulture) + 1 - count));
    }
}
