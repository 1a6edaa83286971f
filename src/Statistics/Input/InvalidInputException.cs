namespace Sweep.Statistics;

/// <summary>
/// A value that Sweep cannot work with. The message is written for the person who gave it: it names the value, what
/// is allowed and what to do.
/// </summary>
public sealed class InvalidInputException : ArgumentException
{
    internal InvalidInputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
