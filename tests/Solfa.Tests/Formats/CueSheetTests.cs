using Solfa.Formats;

namespace Solfa.Tests;

public class CueSheetTests
{
    [Theory]
    [InlineData("")]
    [InlineData("Track list")]
    [InlineData("REM Track 2 has a click")]
    [InlineData("REM Title as on the sleeve")]
    public void Remarks_and_title_lines_change_nothing(string line)
    {
        IReadOnlyList<CueTrack> tracks = CueSheet.Parse($"""
            TITLE "Album"
            {line}
            REM DATE 1999
            PERFORMER "Band"
            FILE "album.wav" WAVE
              TRACK 01 AUDIO
                INDEX 01 00:02:00
            """);

        var tags = new AudioTags { Album = "Album", Artist = "Band", Year = 1999, TrackNumber = 1 };
        Assert.Equal([new CueTrack("album.wav", 2, tags)], tracks);
    }
}
