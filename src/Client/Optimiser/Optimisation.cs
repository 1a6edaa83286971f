using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>The optimiser's answers to a command's questions, and the work that they took.</summary>
internal sealed record Optimisation(IReadOnlyList<Answer> Answers, long Computed, long Reused)
{
    private const double WorthAnEstimate = 60;

    /// <summary>The contours of those scenarios that have been swept.</summary>
    public Dictionary<Scenario, SheetContours> Maps { get; } = [];

    /// <summary>Puts the questions in turn and shows progress. Empirical models' values must be in the store.</summary>
    /// <param name="grains">The connection's grains.</param>
    /// <param name="questions">One for each model and rule.</param>
    /// <param name="aliases">What the user calls those models whose own text is a hash.</param>
    /// <param name="cancellation">Stops the waiting.</param>
    public static async Task<Optimisation> RunAsync(
        IGrainFactory grains,
        IReadOnlyList<Question> questions,
        IReadOnlyDictionary<string, string> aliases,
        CancellationToken cancellation)
    {
        using ProgressDisplay progress = new("levels");
        long total = questions.Sum(question => question.Answers);
        Optimisation done = new([], 0, 0);
        foreach (Question question in questions)
        {
            SearchStatus end = await AskAsync(question);
            string model = aliases.GetValueOrDefault(question.Scenario.Model, question.Scenario.Model);
            IEnumerable<Answer> answers = (end.Answers ?? throw new IOException(end.Error))
                .Select(optimum => new Answer(question.Scenario, model, optimum));
            done = new([.. done.Answers, .. answers], done.Computed + end.Computed, done.Reused + end.Reused);
        }

        return done;

        async Task<SearchStatus> AskAsync(Question question)
        {
            try
            {
                return await grains.Optimise(question, Show, cancellation);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                Terminal.Message("Finished cells are kept. The same command goes on from here.");
                throw;
            }
        }

        void Show(SearchStatus status) => progress.Report(
            done.Answers.Count + status.Answered,
            total,
            note: $"{Readable.Count(done.Computed + status.Computed, "cell")} computed");
    }

    /// <summary>Warns of a long search, given one thread's time as <see cref="QuestionReview"/> estimates it.</summary>
    public static void Announce(double seconds)
    {
        if (seconds > WorthAnEstimate)
        {
            Terminal.Message(
                $"The optimiser is expected to take about {Duration.Text(seconds)} on one thread, less with stored cells. "
                + "Fewer replications make it quicker.");
        }
    }

    public object ToJson() => new { Computed, Reused, Results = Answers.Select(AnswerRow.Of) };

    /// <summary>Adds a section to a sweep's report.</summary>
    public void AddTo(ReportPage page)
    {
        page.Heading(OptimiserSection.Title);
        page.Paragraph(OptimiserSection.Opening(Answers));
        OptimiserSection.AddTo(page, Answers, Maps);
    }

    /// <summary>Writes a report of its own, and returns the page's path.</summary>
    public string Save(string folder)
    {
        ReportPage page = new(OptimiserSection.Title);
        page.Lead(OptimiserSection.Opening(Answers));
        OptimiserSection.AddTo(page, Answers, Maps);
        return page.Save(folder);
    }

    public void Print()
    {
        foreach (AnswerTable table in AnswerTables.Of(Answers))
        {
            Terminal.Paragraph(table.Caption);
            TextTable.Print(table.Headings, table.Rows);
            Terminal.Line();
        }

        IEnumerable<string?> remarks = Answers is [Answer only]
            ? [AnswerText.Sentences(only)]
            : Answers.Select(AnswerText.Edge).Distinct();
        foreach (string remark in remarks.OfType<string>())
            Terminal.Paragraph(remark);

        Terminal.Line($"The optimiser computed {Readable.Count(Computed, "cell")} and reused {NumberText.Count(Reused)}.");
    }
}
