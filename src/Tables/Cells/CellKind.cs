namespace Sweep.Tables;

/// <summary>
/// What a cell holds, as far as the cell alone can tell. The kinds from <see cref="Plain"/> on are numbers.
/// </summary>
internal enum CellKind
{
    Empty,

    /// <summary>NA, or another way of writing that there is no value.</summary>
    Missing,

    Word,

    /// <summary>What a calculation leaves when it fails: Inf, #DIV/0!.</summary>
    Failed,

    /// <summary>A number that is the same under either decimal mark.</summary>
    Plain,

    /// <summary>A number only if the decimal mark is a point: 0.5, 1,234.5.</summary>
    Point,

    /// <summary>A number only if the decimal mark is a comma: 0,5, 1.234,5.</summary>
    Comma,

    /// <summary>Like 1.234: a fraction with a decimal point, or thousands.</summary>
    PointOrThousands,

    /// <summary>Like 1,234: a fraction with a decimal comma, or thousands.</summary>
    CommaOrThousands,
}
