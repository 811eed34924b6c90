namespace Solfa.Formats;

/// <summary>A song as a still picture: its notes and pitch over a lane of chords.</summary>
internal static class SongPlot
{
    private const int LaneHeight = 32;

    public static Figure Of(SongAnalysis song, string title)
    {
        Figure figure = PitchPlots.Of(song.Notes, title);
        Panel lane = figure.AddPanel(Axis.Time(song.Melody.DurationSeconds), Axis.Blank, height: LaneHeight);
        foreach (ChordSegment segment in song.Chords.Segments)
        {
            if (segment.Chord is { } chord)
            {
                lane.Box(segment.StartSeconds, segment.EndSeconds, 0, 1, Color.Series(chord.Root.Letter).Faded(0.3f), chord.Name);
            }
        }

        return figure;
    }
}
