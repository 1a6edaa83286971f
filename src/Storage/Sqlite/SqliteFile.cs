using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Sweep.Storage;

/// <summary>
/// Opens a store's file. Nothing is written to a file until it is known to be empty, or ours and sound.
/// </summary>
internal sealed class SqliteFile(string path)
{
    private const int ApplicationId = 0x53574550; // "SWEP"
    private const int MinDatabaseBytes = 512;
    private const int LockWaitSeconds = 20;

    // Checking takes time in proportion to the size. In a larger file, damage is found when it is read.
    private const long MaxCheckedBytes = 64 << 20;

    private static readonly string Schema = $"""
        PRAGMA auto_vacuum = INCREMENTAL;
        PRAGMA journal_mode = WAL;
        BEGIN IMMEDIATE;
        CREATE TABLE IF NOT EXISTS records (
            shelf TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (shelf, key)) WITHOUT ROWID;
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {IStore.Format};
        COMMIT;
        """;

    public string FullPath { get; } = Path.GetFullPath(path);

    /// <summary>Checks the file, or creates it, and returns the first connection.</summary>
    public SqliteConnection Open()
    {
        long length = Prepare();
        SqliteConnection connection = Connect();
        try
        {
            if (IsEmpty(connection))
                Execute(connection, Schema);
            else if (length <= MaxCheckedBytes && Execute(connection, "PRAGMA quick_check(1)") is not "ok")
                throw StoreException.Damaged(FullPath, "it fails SQLite's integrity check");

            // A commit returns only when the log is synced, so a finished cell outlasts a power cut too. On a Mac a
            // plain sync stops at the drive's cache, and fullfsync goes through it. Other systems ignore that.
            Execute(connection, "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public SqliteConnection Connect()
    {
        SqliteConnectionStringBuilder settings =
            new() { DataSource = FullPath, Pooling = false, DefaultTimeout = LockWaitSeconds };
        SqliteConnection connection = new(settings.ConnectionString);
        connection.Open();

        // Without it the driver sleeps for 150 ms whenever another process is committing.
        _ = sqlite3_busy_timeout(connection.Handle, LockWaitSeconds * 1000);
        return connection;
    }

    public StoreException Explain(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLITE_NOTADB => Foreign(),
        SQLITE_FULL => new(
            $"The disk that holds the store {FullPath} is full. The cells stored so far are safe. "
            + "Free some space and run the same command again.",
            error),
        SQLITE_IOERR => new(
            $"The store {FullPath} could not be read or written: its disk may be full or failing. The cells stored so "
            + "far are safe. Free some space and run the same command again.",
            error),
        SQLITE_BUSY or SQLITE_LOCKED or SQLITE_PROTOCOL => new(
            $"Another program has kept the store {FullPath} locked for {LockWaitSeconds} s. Close it and try again.",
            error),
        SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM => Unwritable(error),
        _ => StoreException.Damaged(FullPath, error.Message.TrimEnd('.'), error),
    };

    private static object? Execute(SqliteConnection connection, string sql)
    {
        using SqliteCommand command = new(sql, connection);
        return command.ExecuteScalar();
    }

    private long Prepare()
    {
        if (Directory.Exists(FullPath))
            throw new StoreException($"The store {FullPath} is a folder. Name a file in it, such as sweep.db.");

        FileInfo file = new(FullPath);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(FullPath)!);
            if (file.LinkTarget is not null)
                file = new(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(error);
        }

        // SQLite takes a file of one byte for an empty database, and would write over it.
        long length = file.Exists ? file.Length : 0;
        return length is > 0 and < MinDatabaseBytes ? throw Foreign() : length;
    }

    private bool IsEmpty(SqliteConnection connection)
    {
        // One statement, so that the three agree while another process is creating the store.
        using SqliteCommand command = new(
            "SELECT * FROM pragma_application_id, pragma_user_version, (SELECT count(*) FROM sqlite_schema)",
            connection);
        using SqliteDataReader row = command.ExecuteReader();
        row.Read();
        return (row.GetInt32(0), row.GetInt32(1), row.GetInt32(2)) switch
        {
            (0, 0, 0) => true,
            (ApplicationId, IStore.Format, _) => false,
            (ApplicationId, > IStore.Format and int format, _) => throw StoreException.Newer(FullPath, format),
            _ => throw Foreign(),
        };
    }

    private StoreException Foreign() => new(
        $"{FullPath} is not a Sweep store, or its beginning is damaged. It has been left as it is. "
        + "Name another file with --store.");

    private StoreException Unwritable(Exception cause) => new(
        $"The store {FullPath} cannot be opened for writing. Check that you may write to it and to its folder, "
        + "and that the disk has room, or name another file with --store.",
        cause);
}
