using System.Collections.Concurrent;

namespace Sweep.Application;

/// <summary>Keeps what a use case says, for a caller that can only pass it on with the result.</summary>
internal sealed class CollectedNotices : IUserNotices
{
    private readonly ConcurrentQueue<string> _messages = [];
    private readonly ConcurrentQueue<string> _warnings = [];

    public IEnumerable<string> Messages => _messages;

    public IEnumerable<string> Warnings => _warnings;

    public void Message(string text) => _messages.Enqueue(text);

    public void Warning(string text) => _warnings.Enqueue(text);
}
