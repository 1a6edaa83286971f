namespace Sweep.Storage;

/// <summary>One record. Writing an entry with no value removes the key.</summary>
internal readonly record struct Entry(string Shelf, string Key, string? Value);
