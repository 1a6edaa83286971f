using Sweep.Statistics;
using static Sweep.Statistics.NumberText;

namespace Sweep.Grains;

/// <summary>
/// The limits on a question and the estimate of its work. The client asks first, and the grain again.
/// </summary>
internal static class QuestionReview
{
    public const int MaxAnswers = 2000;

    private const int MaxDays = 365;
    private const double Day = 24 * 3600;

    public static void CheckSize(Question question)
    {
        if (question
            is not { Case: { Model: not null, Rule: not null }, Targets: not null, Deltas: not null, Answers: > 0 })
            throw new InvalidInputException("The question asks for nothing. Give a model, a rule and a target.");
        if (question.Answers > MaxAnswers)
        {
            throw new InvalidInputException(
                $"The targets and deltas ask for {Count(question.Answers)} answers of one model and rule, "
                + $"and the limit is {Count(MaxAnswers)}. Give fewer.");
        }
    }

    /// <summary>
    /// Refuses a question that is invalid or too dear, or returns the seconds that one thread would need.
    /// </summary>
    public static double Check(Question question, SweepCase sweepCase)
    {
        CheckSize(question);
        double seconds = question.Parts().Sum(part => Optimiser.Review(sweepCase, part.Target, part.Delta));
        return seconds <= MaxDays * Day
            ? seconds
            : throw new InvalidInputException(
                $"This search would take one thread about {Count(seconds / Day)} days, and the limit is {MaxDays}. "
                + "Give fewer replications or a larger delta.");
    }
}
