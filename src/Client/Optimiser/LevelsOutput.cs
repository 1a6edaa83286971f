using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Follows the optimiser on the terminal, and prints its answers.</summary>
internal static class LevelsOutput
{
    /// <summary>Shows the optimiser's progress for as long as <paramref name="search"/> reports it.</summary>
    public static async Task<T> WithProgressAsync<T>(Func<Action<SearchProgress>, Task<T>> search)
    {
        using ProgressDisplay progress = new("levels");
        return await search(now =>
            progress.Report(now.Answered, now.Total, note: $"{NumberText.Count(now.Computed, "cell")} computed"));
    }

    /// <summary>
    /// Waits for the answers, prints them, writes their report if a folder is named, and returns the exit status.
    /// </summary>
    public static async Task<int> PresentAsync(
        Func<Action<SearchProgress>, Task<Optimisation>> search, string? folder, bool json)
    {
        Optimisation found = await WithProgressAsync(search);
        if (json)
            await JsonOutput.WriteAsync(found.ToJson());
        else
            Print(found);

        Action<string> say = json ? Terminal.Message : Terminal.Line;
        if (folder is not null)
            say($"Report: {found.ToPage().Save(folder)}");

        return ExitStatus.Done;
    }

    public static void Print(Optimisation found)
    {
        foreach (AnswerTable table in AnswerTables.Of(found.Answers))
        {
            Terminal.Paragraph(table.Caption);
            TextTable.Print(table.Headings, table.Rows);
            Terminal.Line();
        }

        IEnumerable<string?> remarks = found.Answers is [Answer only]
            ? [AnswerText.Sentences(only)]
            : found.Answers.Select(AnswerText.Edge).Distinct();
        foreach (string remark in remarks.OfType<string>())
            Terminal.Paragraph(remark);

        Terminal.Line($"The optimiser computed {NumberText.Count(found.Computed, "cell")} "
            + $"and reused {NumberText.Count(found.Reused)}.");
    }
}
