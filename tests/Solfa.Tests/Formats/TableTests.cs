using System.Text;
using Solfa.Formats;

namespace Solfa.Tests;

public class TableTests
{
    private static readonly Column Time = Column.Number("time", "seconds");
    private static readonly Column Frequency = Column.Number("frequency", "f0");
    private static readonly Column Audio = Column.Text("audio", "file");
    private static readonly Column Label = Column.Text("label");
    private static readonly Column Group = Column.Text("group").Optional();

    [Theory]
    [InlineData("0.5,220\n1.25,1046.5")]
    [InlineData("0.5\t220\r\n1.25\t1046.5\r\n")]
    [InlineData("  0.5    220\r1.25 \t 1046.5  ")]
    [InlineData("0,5;220\n1,25;1046,5")]
    [InlineData("0,5 220\n1,25 1046,5")]
    [InlineData("0.5, 220\n1.25, 1.0465e3")]
    [InlineData("\"0,5\",\"220\"\n\"1,25\",\"1.046,5\"")]
    [InlineData("0.5,220\n1.25,\"1,046.5\"")]
    [InlineData("sep=;\nTIME;Frequency\n0.5;220\n1.25;1046.5")]
    [InlineData("My take, second try,,\n,,\nF0 (Hz),Time [s],note\n220,0.5,x\n,,\n1046.5,1.25,y\n\n")]
    [InlineData("# frequency (Hz) time (s)\n220 0.5\n# a remark\n1046.5 1.25")]
    [InlineData("Take 1\nZeit;Tonhöhe\n0,5;220\n1,25;1046,5")]
    [InlineData("Take 1\n0.5 220\n1.25 1046.5")]
    [InlineData(",0.5,220\n,1.25,1046.5")]
    [InlineData("time,f0\n0.5,220\ntime,f0\n1.25,1046.5")]
    public void Numbers_are_the_same_however_they_were_saved(string text) =>
        Assert.Equal([(0.5, 220), (1.25, 1046.5)], ReadNumbers(text));

    [Theory]
    [InlineData("audio,label\nmy song.wav,\"rock, \"\"hard\"\"\"\naudio/2.wav,hip hop")]
    [InlineData("Songs\n\nLabel;FILE\nrock, \"hard\";my song.wav\n;\n hip hop ; audio/2.wav ")]
    [InlineData("my song.wav\trock, \"hard\"\naudio/2.wav\thip hop")]
    public void Text_keeps_its_spaces_commas_and_quotes(string text) => Assert.Equal(
        [("my song.wav", "rock, \"hard\"", ""), ("audio/2.wav", "hip hop", "")],
        Table.Parse(text, Audio, Label, Group).Rows.Select(row => (row.Text(Audio), row.Text(Label), row.Text(Group))));

    [Theory]
    [InlineData("0.5,220\n\n1.0,22O\n1.5,220", "Line 3: the frequency \"22O\" is not a number.")]
    [InlineData("0.5,22O\n1.0,220", "Line 1: the frequency \"22O\" is not a number.")]
    [InlineData("n/a\t220\n1.0\t220", "Line 1: the time \"n/a\" is not a number.")]
    [InlineData(",220\n1.0,220", "Line 1 has no time: \",220\".")]
    [InlineData("time,f0\n0.5,220\n1.0", "Line 3 has no frequency: \"1.0\".")]
    [InlineData("Dear diary", "Line 1: the time \"Dear diary\" is not a number.")]
    [InlineData("0.5,220\n#DIV/0!,220", "Line 2: the time \"#DIV/0!\" is not a number.")]
    [InlineData("time,level\n0.5,loud", "The table has no column named frequency.")]
    public void A_faulty_cell_is_named_with_its_line(string text, string message) =>
        Assert.Equal(message, Assert.Throws<SolfaException>(() => ReadNumbers(text)).Message);

    [Theory]
    [InlineData("0.5,220\n1.0,22O")]
    [InlineData("0.5,220\n1.0,")]
    public void A_missing_cell_has_the_cause_of_a_faulty_one(string text) =>
        Assert.Equal(FailureCause.InvalidValue, Assert.Throws<SolfaException>(() => ReadNumbers(text)).Cause);

    [Fact]
    public void An_empty_column_does_not_make_spaces_the_separator()
    {
        TableRow first = Table.Parse("audio,label\nmy song.wav,\nyour song.wav,", Audio, Label).Rows.First();

        Assert.Equal(("my song.wav", false), (first.Text(Audio), first.Has(Label)));
    }

    [Fact]
    public void What_is_written_is_safe_in_a_spreadsheet_and_reads_back()
    {
        using var stream = new MemoryStream();
        using (var csv = new CsvWriter(stream, "audio", "label", "time"))
        {
            csv.Text("=1+1").Text("a,\"b\"\nc").Number(-1.23456).EndRow();
            csv.Text("-x").Text("é").Number(-0.0001).EndRow();
        }

        string text = Encoding.UTF8.GetString(stream.ToArray());

        Assert.Equal("audio,label,time\n'=1+1,\"a,\"\"b\"\"\nc\",-1.235\n'-x,é,0\n", text);
        Assert.Equal(
            [(2, "=1+1", "a,\"b\"\nc"), (4, "-x", "é")],
            Table.Parse(text, Audio, Label).Rows.Select(row => (row.Line, row.Text(Audio), row.Text(Label))));
    }

    [Fact]
    public void Any_text_gives_numbers_or_a_refusal()
    {
        string[] pieces = ["time", "f0", "sep=", "1", "0.5", "234", ",", ";", "\t", " ", "\n", "\"", "#", "(", ")", "e999", "-"];
        var random = new Random(1);
        for (int round = 0; round < 1000; round++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(30)));

            Assert.True(Record.Exception(() => ReadNumbers(text)) is null or SolfaException, text);
        }
    }

    private static (double, double)[] ReadNumbers(string text) =>
        [.. Table.Parse(text, Time, Frequency).Rows.Select(row => (row.Number(Time), row.Number(Frequency)))];
}
