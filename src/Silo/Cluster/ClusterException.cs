namespace Sweep.Silo;

/// <summary>
/// A cluster could not be reached, joined or served. The message names the cause and the remedy, and holds no secret.
/// </summary>
internal sealed class ClusterException(string message, Exception? cause = null) : IOException(message, cause);
