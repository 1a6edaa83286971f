namespace Sweep.Storage;

/// <summary>
/// A store that cannot be used as it is: full, damaged, foreign or too new. The message names the cause and the remedy.
/// A store that is only away for now throws <see cref="TimeoutException"/> instead.
/// </summary>
internal sealed class StoreException(string message, Exception? cause = null) : IOException(message, cause);
