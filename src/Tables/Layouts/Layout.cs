namespace Sweep.Tables;

/// <summary>How replications and measures are arranged in a table.</summary>
internal enum Layout
{
    /// <summary>A row for each replication and a column for each measure.</summary>
    Wide,

    /// <summary>A row for each value, with one column that names the measure.</summary>
    Long,

    /// <summary>A row for each measure and a column for each replication.</summary>
    Transposed,
}
