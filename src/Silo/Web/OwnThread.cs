namespace Sweep.Silo;

/// <summary>Runs asynchronous work on a new thread, to which it also returns after each <c>await</c>.</summary>
internal sealed class OwnThread : SynchronizationContext
{
    private readonly Queue<Action> _steps = [];
    private readonly object _wake = new();
    private bool _ended;

    public static Task<T> RunAsync<T>(Func<Task<T>> work) => Task.Factory.StartNew(
        () => new OwnThread().Run(work), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .Unwrap();

    public override void Post(SendOrPostCallback d, object? state)
    {
        lock (_wake)
        {
            // Something that the work began and did not wait for may outlive it.
            if (_ended)
                base.Post(d, state);
            else
                _steps.Enqueue(() => d(state));
            Monitor.Pulse(_wake);
        }
    }

    private Task<T> Run<T>(Func<Task<T>> work)
    {
        SetSynchronizationContext(this);
        Task<T> result = work();
        result.GetAwaiter().OnCompleted(() =>
        {
            lock (_wake)
                _ended = true;
        });
        while (Next() is { } step)
            step();

        SetSynchronizationContext(null);
        return result;
    }

    private Action? Next()
    {
        lock (_wake)
        {
            Action? step;
            while (!_steps.TryDequeue(out step) && !_ended)
                Monitor.Wait(_wake);

            return step;
        }
    }
}
