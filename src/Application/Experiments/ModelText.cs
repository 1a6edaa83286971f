using System.Text.RegularExpressions;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>A model as a user names it.</summary>
internal static partial class ModelText
{
    // Stands in for a comma within the name of a file or a column, while the settings are split at the others.
    private const string KeptComma = "\uFDD1";

    /// <summary>Reads an empirical model's file from this machine's disk.</summary>
    public static ModelReader FromDisk(IUserNotices notices) => (text, locate) => Parse(
        text,
        (file, columns, reading) => InputFile.Read(
            locate(file),
            ReadingLimits.FileBytes,
            (stream, source) => ReadSample(stream, source, columns, reading, notices)));

    /// <summary>Takes an empirical model's file from among those that were sent, and never from the disk.</summary>
    public static ModelReader FromUploads(IReadOnlyList<Upload> files, IUserNotices notices) => (text, _) => Parse(
        text,
        (name, columns, reading) =>
        {
            Upload file = Upload.Find(name, files);
            return ReadSample(file.Open(), file.Source, columns, Upload.Limit(reading), notices);
        });

    private static Model Parse(string text, Func<string, string[], ReadingOptions, double[]> readSample)
    {
        if (!text.Split(':')[0].Trim().Equals("empirical", StringComparison.OrdinalIgnoreCase))
            return Model.Parse(text);

        // Only "where" and "column" may be repeated, so they are taken out before the others are read.
        string settings = CommaInName().Replace(text, KeptComma);
        ILookup<string, string> repeated = RepeatedSetting().Matches(settings)
            .ToLookup(
                match => match.Groups[1].Value.ToLowerInvariant(), match => WithCommas(match.Groups[2].Value).Trim());
        NamedSettings given = new(RepeatedSetting().Replace(settings, ""));
        (string? file, string[] columns) = (Setting("file"), [.. repeated["column"]]);
        ReadingOptions reading = ReadingFlags.Read(Setting, repeated["where"]) with { IsModel = true };

        // Asking for them puts them among the choices that a misspelt setting is shown.
        _ = (Setting("where"), Setting("column"));
        given.RejectUnknown();
        if (string.IsNullOrEmpty(file))
        {
            throw new InvalidInputException(
                "The empirical model needs a file, as in empirical:file=runs.csv,column=wait.");
        }

        if (columns.Length > 1)
            JointModel.RequireCount(columns.Length, "The number of columns");

        EmpiricalModel sample = new(readSample(file, columns, reading));
        return columns.Length > 1 ? new ResampledRows(sample, columns.Length) : sample;

        string? Setting(string key) => given.Text(key) is { } value ? WithCommas(value) : null;
    }

    // The values, row by row.
    private static double[] ReadSample(
        Stream stream, string source, string[] columns, ReadingOptions reading, IUserNotices notices) =>
        columns.Length > 1
            ? [.. OutputReader.ReadRows(stream, source, columns, reading, notices.Message).SelectMany(row => row)]
            : OutputReader.ReadSeries(stream, source, columns.FirstOrDefault(), reading, notices.Message).Values;

    private static string WithCommas(string text) => text.Replace(KeptComma, ",", StringComparison.Ordinal);

    [GeneratedRegex(@"(?<=^[^:]*:|,)\s*(where|column)\s*=([^,]*)", RegexOptions.IgnoreCase)]
    private static partial Regex RepeatedSetting();

    [GeneratedRegex(@",(?!\s*[\w-]+\s*=)")]
    private static partial Regex CommaInName();
}
