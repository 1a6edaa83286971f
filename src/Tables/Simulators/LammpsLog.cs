using System.Text.RegularExpressions;
using Sweep.Statistics;
using static Sweep.Statistics.NumberText;

namespace Sweep.Tables;

/// <summary>
/// The thermo output in a LAMMPS log. Each <c>run</c> command prints a block of rows under a header. Blocks that go on
/// from each other are one run; a block with other columns, or whose steps begin again, starts the next.
/// </summary>
internal static partial class LammpsLog
{
    private const string RunColumn = "run";

    private static readonly string[] Clocks = ["Step", "Time", "Elapsed", "Elaplong"];
    private static readonly string[] Bookkeeping = ["CPU", "T/CPU", "S/CPU", "CPULeft", "Dt", "Part"];

    public static RawTable? TryRead(TextFile text, ReadingOptions options, Action<string> note)
    {
        if (!Signature().IsMatch(text.Head))
            return null;

        List<Block> blocks = Blocks(text);
        if (blocks.RemoveAll(block => block.IsMinimisation) is > 0 and int minimisations)
            note($"Skipped the output of {Count(minimisations, "minimize command")}.");
        if (blocks.Count == 0)
        {
            // A table of the user's own may have the program's version as its title.
            if (!text.Head.Contains("units") && !text.Head.Contains("Loop time"))
                return null;

            throw new InvalidInputException(
                $"{text.Source} is a LAMMPS log with no table of thermo output from a run command. "
                + "Run it with thermo_style one or custom, and the default thermo_modify line one.");
        }

        bool HasMeasure(Block block) => NameMatch.FindsAny(options.Measures, block.Names);
        return Joined(blocks.Any(HasMeasure) ? blocks.FindAll(HasMeasure) : blocks, text.Source, note);
    }

    private static List<Block> Blocks(TextFile text)
    {
        List<Block> blocks = [];
        (Block? open, bool expectsHeader) = (null, false);
        foreach ((int number, string line) in text.ReadLines())
        {
            string[] words = Words(line);
            if (words is ["Loop", "time", ..])
                open = null;
            else if (words is ["Minimization", "stats:"] && blocks.Count > 0)
                blocks[^1].IsMinimisation = true;
            else if (words is ["Per", "MPI", "rank", "memory", ..] or ["Memory", "usage", "per", ..])
                expectsHeader = true;
            else if ((expectsHeader || words is ["Step", _, ..]) && words.Length > 0 && words.All(Keyword().IsMatch))
                (open, expectsHeader) = (Begin(words), false);
            else if (open is not null && words.Length == open.Names.Length && !words.Any(IsWord))
                open.Rows.Add((number, line));
        }

        blocks.RemoveAll(block => block.Rows.Count == 0);
        return blocks;

        Block Begin(string[] names)
        {
            blocks.Add(new([.. names]));
            return blocks[^1];
        }
    }

    private static RawTable Joined(List<Block> blocks, string source, Action<string> note)
    {
        string[] names = [.. blocks.SelectMany(block => block.Names).Distinct()];
        RawTable raw = new(source, "LAMMPS log") { Names = [RunColumn, .. names] };
        raw.Roles[RunColumn] = ColumnRole.Replication;
        foreach (string name in names)
        {
            raw.Roles[name] = Clocks.Contains(name) ? ColumnRole.Clock
                : Bookkeeping.Contains(name) ? ColumnRole.Bookkeeping
                : ColumnRole.Measure;
        }

        int run = 0;
        foreach ((int i, Block block) in blocks.Index())
        {
            bool goesOn = i > 0 && block.GoesOnFrom(blocks[i - 1]);
            run += goesOn ? 0 : 1;
            int[] places = [.. names.Select(name => Array.IndexOf(block.Names, name))];
            foreach ((int number, string line) in block.Rows.Skip(goesOn ? 1 : 0))
            {
                string[] words = Words(line);
                raw.Add(run);
                Array.ForEach(places, place => raw.AddWithDecimalPoint(place < 0 ? "" : words[place]));
                raw.EndRow(number);
            }
        }

        if (run < blocks.Count)
        {
            note($"Joined the output of {Count(blocks.Count, "run command")} into {Count(run, "run")}, "
                + "and counted once each step that two of them print.");
        }

        return raw;
    }

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static bool IsWord(string text) => NumberSyntax.Classify(text) == CellKind.Word;

    [GeneratedRegex(
        @"^(LAMMPS \([0-9]+ \w+ [0-9]+|Per MPI rank memory allocation|Loop time of \S+ on [0-9]+ procs)",
        RegexOptions.Multiline)]
    private static partial Regex Signature();

    [GeneratedRegex(@"\A[A-Za-z][\w\[\]/]{0,200}\z")]
    private static partial Regex Keyword();

    private sealed record Block(string[] Names)
    {
        public List<(int Number, string Line)> Rows { get; } = [];

        public bool IsMinimisation { get; set; }

        // Its first row repeats the last step of the block before. Without steps, the first column must show it.
        public bool GoesOnFrom(Block before)
        {
            int step = Math.Max(0, Array.IndexOf(Names, "Step"));
            return Names.SequenceEqual(before.Names) && Words(Rows[0].Line)[step] == Words(before.Rows[^1].Line)[step];
        }
    }
}
