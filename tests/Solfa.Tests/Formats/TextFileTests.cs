using System.Text;
using Solfa.Formats;

namespace Solfa.Tests;

public class TextFileTests
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Unicode_is_read_with_or_without_its_mark(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("a,노래\r\nb,é🎵\rc\n")];

        Assert.Equal(("a,노래\nb,é🎵\nc\n", null), TextFile.Decode(bytes));
    }

    [Theory]
    [InlineData(1252, "1.wav,café\n2.wav,Größe – “fröhlich”\n")]
    [InlineData(1251, "1.wav,народная музыка\n2.wav,классическая музыка\n3.wav,русские песни\n")]
    [InlineData(932, "1.wav,さくらさくら\n2.wav,やよいのそらは\n3.wav,みわたすかぎり\n")]
    [InlineData(936, "1.wav,中国民族音乐\n2.wav,好一朵美丽的茉莉花\n3.wav,我们的生活充满阳光\n")]
    [InlineData(949, "1.wav,아리랑 고개로 넘어간다\n2.wav,나를 버리고 가시는 님은\n")]
    public void A_legacy_code_page_is_guessed_and_named(int codePage, string text)
    {
        byte[] bytes = TextEncodings.CodePage(codePage).GetBytes(text);

        (string decoded, string? warning) = TextFile.Decode(bytes);

        Assert.Equal(text, decoded);
        Assert.Contains("save it as UTF-8", warning);
    }

    [Theory]
    [InlineData("", "노래\n", "노래\ncafé\n")]
    [InlineData("\uFEFF", "song\n", "song\ncafé\n")]
    public void A_stray_byte_leaves_the_rest_of_UTF8_as_it_is_and_is_reported(string mark, string opening, string expected)
    {
        (string text, string? warning) = TextFile.Decode([.. Encoding.UTF8.GetBytes(mark + opening), .. "caf"u8, 0xE9, 0x0A]);

        Assert.Equal(expected, text);
        Assert.Contains("stray bytes, first in line 2", warning);
    }

    [Fact]
    public void Workbooks_and_huge_files_are_refused()
    {
        Assert.Contains("save it as CSV", Refusal(() => TextFile.Decode("PK\x03\x04\0\0\0\0xl/"u8)));
        Assert.Contains("32 MB", Refusal(() => TextFile.ReadBytes(new MemoryStream(new byte[TextFile.MaxBytes + 1]))));

        static string Refusal(Action read) => Assert.Throws<SolfaException>(read).Message;
    }
}
