using Solfa.Formats;

namespace Solfa.Tests;

public class PitchTablesTests
{
    [Theory]
    [InlineData("0\t0\n0.01\t440.5\n0.02\t220\n")]
    [InlineData("time,frequency,confidence\r\n0,,0\r\n0.01,440.5,1\r\n\r\n0.02,220,1")]
    [InlineData("0.00   0.0\n0.01   440.5\n0.02   220\n")]
    [InlineData("Take 1\nZeit;Frequenz\n0;NaN\n0,01;440,5\n0,02;220\n")]
    [InlineData("Time_s   F0_Hz\n0   --undefined--\n0.01   440.5\n0.02   220\n")]
    [InlineData("f0 (Hz),time (s)\n0,0\n440.5,0.01\n220,0.02\n")]
    public void A_pitch_line_reads_the_same_however_it_was_saved(string text)
    {
        PitchSeries series = PitchTables.ReadSeries(text);

        Assert.Equal([0, 0.01, 0.02], series.Seconds);
        Assert.Equal([0, 440.5, 220], series.Hertz);
    }

    [Theory]
    [InlineData("0.5\t1\t69\n1\t1.25\t45\n")]
    [InlineData("0.5 1 440\n1 1.25 110\n")]
    [InlineData("0.5,440,0.5\n1,110,0.25\n")]
    [InlineData("TIME,VALUE,DURATION,LEVEL,LABEL\n0.5,440,0.5,0.8,\n1,110,0.25,0.8,\n")]
    [InlineData("0.500000\t1.000000\tA4\n1.000000\t1.250000\ta2\n")]
    [InlineData("Pitch;Onset;Offset\n69;0,5;1\n45;1;1,25\n")]
    [InlineData("start,duration,end,midi,hz\n0.5,0.5,1,69,440\n1,0.25,1.25,45,110\n")]
    public void Notes_read_the_same_however_they_were_saved(string text) =>
        Assert.Equal([new Note(0.5, 1, new Pitch(69)), new Note(1, 1.25, new Pitch(45))], PitchTables.ReadNotes(text));

    [Fact]
    public void Bass_frequencies_are_told_from_midi_numbers_by_the_header_or_the_user()
    {
        Assert.Equal(45, PitchTables.ReadNotes("start,end,frequency\n0,1,110")[0].Pitch.Midi);
        Assert.Equal(45, PitchTables.ReadNotes("0,1,110", PitchUnit.Hertz)[0].Pitch.Midi);
        Assert.Equal([0, 110], PitchTables.ReadSeries("0 0\n1 45", PitchUnit.Midi).Hertz);
    }

    [Theory]
    [InlineData("0,100\n0.02,100\n0.01,100", "Line 3: the time \"0.01\" is not later than the one before.")]
    [InlineData("0,100\n0.02,high", "Line 2: the frequency \"high\" is not a number.")]
    [InlineData("time,frequency\n", "The file has no rows of time and frequency.")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.Equal(message, Assert.Throws<SolfaException>(() => PitchTables.ReadSeries(text)).Message);

    [Fact]
    public void Damaged_tables_give_scores_or_a_clear_refusal()
    {
        const string Letters = "0123456789.,;\t\n -eE\"#Ab";
        var random = new Random(4);
        int scored = 0;
        for (int round = 0; round < 600; round++)
        {
            char[] text = [.. "start,end,pitch\n0.5,1.0,69\n1.5,2.25,45.5\n3,4,C4\n".AsSpan(round % 2 * 16)];
            for (int change = random.Next(4); change >= 0; change--)
            {
                text[random.Next(text.Length)] = Letters[random.Next(Letters.Length)];
            }

            try
            {
                PitchSeries series = PitchTables.ReadSeries(
                    new string(text).Replace("start,end", "time,f0", StringComparison.Ordinal));
                Assert.InRange(MelodyScores.Of(series, series).Overall, 0, 1);
                Note[] notes = PitchTables.ReadNotes(new string(text));
                Assert.Equal(notes.Length > 0 ? 1 : 0, NoteScores.Of(notes, notes).F1WithOffsets);
                scored++;
            }
            catch (SolfaException error)
            {
                Assert.EndsWith(".", error.Message);
            }
        }

        Assert.InRange(scored, 20, 580);
    }
}
