using Solfa.Formats;

namespace Solfa.Tests;

public sealed class TagFileTests : IDisposable
{
    private const string Metadata = "-metadata title=Café -metadata artist=AC/DC -metadata album=봄 -metadata track=3/12 "
        + "-metadata date=1980-07-25 -metadata genre=Trip-Hop -metadata mood=odd";

    private static readonly AudioTags Expected =
        new() { Title = "Café", Artist = "AC/DC", Album = "봄", TrackNumber = 3, Year = 1980, Genre = "Trip-Hop" };

    private static readonly string[] Writable =
        ["a.mp3", "-id3v2_version 3 b.mp3", "c.flac", "d.ogg", "e.opus", "f.m4a", "-write_id3v2 1 g.aiff", "h.wav"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_usual_tags_are_read() =>
        Assert.All(Encode([.. Writable, "i.wma", "j.wv", "k.mka"]), path => Assert.Equal(Expected, TagFile.Read(path)));

    [Fact]
    public void Key_and_tempo_are_written_and_all_else_stays() => Assert.All(Encode(Writable), path =>
    {
        (float[] samples, bool hadMood) = (Decoded.From(path).Samples, HasMood(path));

        TagFile.WriteKeyAndTempo(path, "C", 90);
        TagFile.WriteKeyAndTempo(path, "F#m", null);

        Assert.Equal(Expected with { Key = "F#m", BeatsPerMinute = 90 }, TagFile.Read(path));
        Assert.Equal(samples, Decoded.From(path).Samples);
        Assert.Equal(hadMood, HasMood(path));
    });

    [Fact]
    public void A_tag_that_cannot_be_copied_faithfully_is_left_alone()
    {
        string path = Encode("a.mp3")[0];
        byte[] bytes = File.ReadAllBytes(path);
        bytes[15] = 0x7F;
        File.WriteAllBytes(path, bytes);

        Assert.Throws<SolfaException>(() => TagFile.WriteKeyAndTempo(path, "C", 90));

        Assert.Equal(bytes, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Fact]
    public void Damaged_tags_never_throw()
    {
        var random = new Random(1);
        foreach (string path in Encode("a.mp3", "c.flac", "d.ogg", "f.m4a", "h.wav", "k.mka"))
        {
            byte[] sound = File.ReadAllBytes(path);
            for (int round = 0; round < 50; round++)
            {
                byte[] damaged = [.. sound];
                int distance = random.Next(Math.Min(600, sound.Length));
                damaged[round % 2 == 0 ? distance : sound.Length - 1 - distance] = (byte)random.Next(256);
                File.WriteAllBytes(path, damaged);

                Assert.Null(Record.Exception(() => TagFile.Read(path)));
            }
        }
    }

    private static bool HasMood(string path) => File.ReadAllBytes(path).AsSpan().IndexOf("odd"u8) > 0;

    private string[] Encode(params string[] outputs)
    {
        byte[][] files =
            FFmpegTool.Encode(Signals.Sine(440, 0.3).AsAudio(), [.. outputs.Select(output => $"{Metadata} {output}")]);
        string[] paths = [.. outputs.Select(output => _folder[FFmpegTool.NameIn(output)])];
        Array.ForEach([.. paths.Zip(files)], file => File.WriteAllBytes(file.First, file.Second));
        return paths;
    }
}
