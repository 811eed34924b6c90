using Solfa.Formats;

namespace Solfa.Tests;

public class AudioFileTests
{
    [Theory]
    [InlineData(null, "The file does not exist.")]
    [InlineData("", "The file is empty.")]
    [InlineData("Dear diary", "The file is not audio")]
    [InlineData("ffconcat version 1.0\nfile other.mp3\n", "The file is not audio")]
    [InlineData("MThd\0\0\0\x06", "The file is MIDI")]
    [InlineData("ID3\x03\0\0\0\0\x7F\x7F", "The file ends within its tags")]
    [InlineData("RIFF\0\0\0\0WAVEfm", "The WAV file is damaged")]
    [InlineData("fLaC and then nothing of use", "The FLAC file is damaged")]
    [InlineData("\0\0\0\x10" + "ftypM4A \0\0\0\0", "The MP4 file is damaged")]
    public void A_file_that_cannot_be_read_gets_one_sentence_without_its_path(string? content, string opening)
    {
        using var folder = new TempFolder();
        if (content is not null)
        {
            File.WriteAllText(folder["song.mp3"], content);
        }

        string message = Assert.Throws<SolfaException>(() => Decoded.From(folder["song.mp3"])).Message;

        Assert.StartsWith(opening, message);
        Assert.DoesNotContain("song.mp3", message);
    }

    [Fact]
    public void Content_decides_the_format_whatever_the_path()
    {
        using var folder = new TempFolder();
        string path = folder["내 노래 🎵/take one.mp3"];
        File.WriteAllBytes(path, WavTests.Wav(Signals.Sine(440, 0.1)));

        Assert.Equal(0.1, Decoded.From(path).Seconds);
    }

    [Fact]
    public void The_stream_is_closed_at_the_end_of_the_audio_and_on_failure()
    {
        using TrickleStream good = new(WavTests.Wav(new float[100])), bad = new([1, 2, 3]);
        AudioSource audio = AudioFile.Open(good);

        Decoded.From(audio);
        Assert.Throws<SolfaException>(() => AudioFile.Open(bad));

        Assert.Equal((false, false, 0), (good.CanRead, bad.CanRead, audio.Read(new float[1])));
    }

    [Fact]
    public void Folder_searches_take_audio_in_any_letter_case() =>
        Assert.Equal([true, true, false], new[] { "a.MP3", "b.flac", "cover.jpg" }.Select(AudioFile.HasAudioExtension));
}
