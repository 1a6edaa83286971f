using System.CommandLine;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>sweep export</c>.</summary>
internal sealed class ExportCommand : ISubcommand
{
    private const string Csv = "csv";
    private const string Json = "json";
    private const string Parquet = "parquet";
    private static readonly string[] Formats = [Csv, Json, Parquet];

    private readonly JobArgument _id = new();
    private readonly TextOption _format =
        new("--format", "csv|json|parquet", "The format. [default: that of --out's file, or csv]");
    private readonly Option<bool> _contours =
        new("--contours") { Description = "Export the points of the contour lines, not the cells." };
    private readonly OutOption _out =
        new("A folder, or a .csv, .json or .parquet file. [default: standard output]") { HelpName = "PATH" };
    private readonly JsonOption _json = new();

    public int Order => 75;

    public IReadOnlyList<string> Examples { get; } =
    [
        "sweep export --out cells.parquet",
        "sweep export 3fa9 > cells.csv",
        "sweep export 3fa9 --contours --format json",
    ];

    public Command Build()
    {
        Command command =
            new("export", "Write a sweep's cells or contour lines, or a study's results, as CSV, JSON or Parquet.")
        {
            _id, _format, _contours, _out, _json,
        };
        TargetOptions.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            Destination destination = ReadDestination(parsed, parsed.GetValue(_contours) ? "contours" : "cells");
            Destination For(StoredJob job) =>
                job is StoredStudy ? ReadDestination(parsed, ScenarioExport.FileStem) : destination;
            return _id.WithJobAsync(parsed, job => RunAsync(job, For(job), cancellation), cancellation);
        });
        return command;
    }

    private static async Task<int> RunAsync(StoredJob job, Destination destination, CancellationToken cancellation)
    {
        if (job is StoredStudy study)
        {
            if (destination.Contours)
                throw StoredStudy.NoContours();

            using DriveOutcome outcome = await study.OutcomeAsync(cancellation);
            return await WriteAsync(destination, output =>
                new ScenarioExport(outcome.Study).WriteAsync(output, destination.Format, cancellation));
        }

        StoredSweep sweep = job as StoredSweep ?? throw ((StoredSearch)job).NoGrid();
        SweepExport export = await sweep.ExportAsync(destination.Contours, cancellation);
        return await WriteAsync(
            destination, output => export.WriteAsync(output, destination.Format, CellRange.All, cancellation));
    }

    private static async Task<int> WriteAsync(Destination destination, Func<Stream, Task> write)
    {
        if (destination.File is null)
        {
            await using Stream output = Console.OpenStandardOutput();
            await write(output);
        }
        else
        {
            await WholeFile.WriteAsync(destination.File, write);
            Terminal.Message($"Wrote {destination.File}");
        }

        return ExitStatus.Done;
    }

    private Destination ReadDestination(ParseResult parsed, string stem)
    {
        string? asked = parsed.GetValue(_format)?.ToLowerInvariant();
        if (asked is not null && !Formats.Contains(asked))
            throw Spelling.Unknown("format", asked, Formats);

        string? file = parsed.GetValue(_out);
        string? ofFile =
            Array.Find(Formats, format => file?.EndsWith($".{format}", StringComparison.OrdinalIgnoreCase) == true);
        string?[] wishes = [asked, ofFile, parsed.GetValue(_json) ? Json : null];
        string format = wishes.OfType<string>().Distinct().ToArray() switch
        {
            [] => Csv,
            [string only] => only,
            [string one, string other, ..] =>
                throw new InvalidInputException($"The flags ask for both {one} and {other}. Choose one format."),
        };
        bool contours = parsed.GetValue(_contours);
        if (ofFile is null)
        {
            file = _out.Read(parsed) is { } folder
                ? Path.Combine(folder, $"{stem}.{format}")
                : null;
        }

        return format == Parquet && file is null && !Console.IsOutputRedirected
            ? throw new InvalidInputException("Parquet is not text. Name a file, as in --out cells.parquet.")
            : new(Enum.Parse<ExportFormat>(format, ignoreCase: true), contours, file);
    }

    private sealed record Destination(ExportFormat Format, bool Contours, string? File);
}
