using System.Text;

namespace Sweep.Tables.Tests;

public sealed class EncodingTests
{
    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Read_Unicode_NeedsNoOption(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("\"durée\",待ち\r\n1.5,2\r\n")];

        Assert.Equal("durée=1.5; 待ち=2", Reading.Of(bytes).Summary);
    }

    [Fact]
    public void Read_WesternCodePage_IsReadWithANote()
    {
        Reading reading = Reading.Of(Encodings.Named("cp1252").GetBytes("durée €\n1.5\n"));

        Assert.Equal("durée €=1.5", reading.Summary);
        Assert.Contains("Windows-1252", reading.Notes);
    }

    [Theory]
    [InlineData("windows-1251", "время")]
    [InlineData("shift_jis", "サービス")]
    [InlineData("gbk", "等待时间")]
    public void Read_OtherCodePage_AsksForItsName(string encoding, string name)
    {
        byte[] bytes = Encodings.Named(encoding).GetBytes($"A title\n{name}\n1.5\n");

        Assert.Contains("Line 2 of 'f' is not UTF-8. Name its encoding", Reading.Refusal(bytes));
        Assert.Equal($"{name}=1.5", Reading.Of(bytes, new() { Encoding = encoding }).Summary);
    }

    [Fact]
    public void Read_AccentsAsSeparateCharacters_MatchTheJoinedOnes() =>
        Assert.Equal("durée=1.5", Reading.Of("dure\u0301e\n1.5\n", new() { Measures = ["durée"] }).Summary);

    [Fact]
    public void Read_BinaryFile_IsRefused() =>
        Assert.Contains("not a text file", Reading.Refusal([.. Enumerable.Range(1, 1000).Select(i => (byte)(i * 37))]));

    [Fact]
    public void TextFileRead_GivesTheTextWithoutItsMark_WithinTheLimit()
    {
        using TempFolder folder = new();
        File.WriteAllText(folder.PathOf("a.yaml"), "eta: η", Encoding.Unicode);

        Assert.Equal("eta: η", TextFile.Read(folder.PathOf("a.yaml"), 100, _ => { }));
        Assert.Contains("more than 10 bytes", Assert.ThrowsAny<ArgumentException>(() =>
            TextFile.Read(folder.PathOf("a.yaml"), 10, _ => { })).Message);
        Assert.Contains("There is no file", Assert.ThrowsAny<ArgumentException>(() =>
            TextFile.Read(folder.PathOf("b.yaml"), 10, _ => { })).Message);
    }
}
