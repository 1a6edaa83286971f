using System.Diagnostics;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>
/// Progress on standard error: a bar with the time left on a terminal, and plain lines, ever more rarely, off one.
/// Dispose of it before printing the result.
/// </summary>
/// <param name="unit">What is counted, in the plural: "cells".</param>
internal sealed class ProgressDisplay(string unit) : IDisposable
{
    private static readonly TimeSpan QuietAtFirst = TimeSpan.FromSeconds(0.3);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private ProgressBar? _bar;
    private TimeSpan _nextLine = QuietAtFirst;
    private double? _firstShare;
    private string? _printed;
    private string? _unprinted;

    /// <summary>Shows how far the work has come. Any thread may call this, as often as it likes.</summary>
    /// <param name="done">The units that are finished.</param>
    /// <param name="total">All the units, or 0 if that is not known.</param>
    /// <param name="share">The finished part of the work from 0 to 1, where units differ in cost.</param>
    /// <param name="note">A few words to follow the count.</param>
    /// <param name="secondsLeft">The time left, if the caller knows it better than the pace so far tells.</param>
    public void Report(long done, long total, double? share = null, string? note = null, double? secondsLeft = null)
    {
        lock (_gate)
        {
            TimeSpan now = _clock.Elapsed;
            string? percent = share is > 0 and < 1 ? $"{Math.Floor(100 * share.Value)}% of the work" : null;
            share ??= total > 0 ? (double)done / total : null;
            _firstShare ??= share;
            string count =
                total > 0 ? $"{NumberText.Count(done)} of {NumberText.Count(total)}" : NumberText.Count(done);
            string? left =
                (secondsLeft ?? SecondsLeft(share, now)) is { } seconds ? $"about {Duration.Text(seconds)} left" : null;
            string text = string.Join(", ", new[] { $"{count} {unit}", percent, note, left }.OfType<string>());
            if (!Terminal.IsLive)
                PrintIfDue(text, now);
            else if (now >= QuietAtFirst)
                (_bar ??= new()).Show(share, Terminal.Safe(text));
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _bar?.Dispose();
            if (_unprinted is not null && _unprinted != _printed)
                Terminal.Message(_unprinted);

            (_bar, _unprinted) = (null, null);
        }
    }

    // Work that was already done when we began to watch says nothing about the rate.
    private double? SecondsLeft(double? share, TimeSpan now) =>
        share < 1 && share - _firstShare is > 0 and double gained && now.TotalSeconds >= 1
            ? now.TotalSeconds * (1 - share.Value) / gained
            : null;

    private void PrintIfDue(string text, TimeSpan now)
    {
        _unprinted = text;
        if (now < _nextLine)
            return;

        Terminal.Message(text);
        (_printed, _unprinted) = (text, null);
        _nextLine = now + TimeSpan.FromSeconds(Math.Clamp(now.TotalSeconds / 4, 2, 60));
    }
}
