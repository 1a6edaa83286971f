using System.Text;

namespace Sweep.Tables.Tests;

public sealed class LimitTests
{
    private static readonly Dictionary<string, Func<byte[]>> Oversized = new()
    {
        ["4,000,000 characters"] = () => Bytes("a\n1\n" + new string('7', 20_000_000)),
        ["100,000 columns"] = () => Bytes("a,b\n1,2\n" + Repeat("1,", 200_000)),
        ["50,000,000 cells"] = () => Bytes("a,b\n" + Repeat("1.5,2\n", 1000) + Repeat("1,", 90_000)),
        ["1,000 characters"] = () => Bytes($"{{\"{new string('k', 2000)}\":1}}"),
        ["depth of 32"] = () => Bytes(Repeat("{\"a\":", 1_000_000)),
        ["10,000 scenarios"] = () =>
            Bytes("scenario,x\n" + string.Concat(Enumerable.Range(0, 20_004).Select(i => $"s{i / 2},5\n"))),
        ["Unpacked"] = () => Xlsx.Of(("Runs", new string(' ', 30_000_000))),
        ["than Excel has"] = () =>
            Xlsx.Of(("Runs", "<sheetData><row r=\"2000000000\"><c r=\"A2000000000\"><v>1</v></c></row></sheetData>")),
    };

    public static TheoryData<string> Limits => [.. Oversized.Keys];

    [Theory]
    [MemberData(nameof(Limits))]
    public void Read_PastALimit_IsRefusedInLittleMemory(string limit)
    {
        byte[] bytes = Oversized[limit]();
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(limit, Reading.Refusal(bytes));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 150_000_000);
    }

    [Fact]
    public void Read_RowsLongerThanTheFirstLook_AreStillUnderstood()
    {
        string text = "name," + string.Join(',', Enumerable.Range(1, 30_000).Select(i => $"Rep {i}"))
            + "\nwait" + Repeat(",0.25", 30_000);

        Assert.Equal("wait=" + Repeat("0.25 ", 30_000).TrimEnd(), Reading.Of(text).Summary);
    }

    [Fact]
    public void Read_HugeFile_IsRefusedUnread()
    {
        using TempFolder folder = new();
        using (FileStream sparse = File.Create(folder.PathOf("huge.csv")))
            sparse.SetLength(ReadingLimits.FileBytes + 1);

        ArgumentException error =
            Assert.ThrowsAny<ArgumentException>(() => OutputReader.Read(folder.PathOf("huge.csv"), new(), _ => { }));
        Assert.Contains("more than 1,000,000,000 bytes", error.Message);
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string Repeat(string text, int times) => new StringBuilder().Insert(0, text, times).ToString();
}
