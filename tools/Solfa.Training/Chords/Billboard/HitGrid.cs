using System.Buffers.Text;

namespace Solfa.Training;

/// <summary>How a pulse stands to the beat of a chart.</summary>
internal enum BeatLevel
{
    Right,
    TwiceTooFast,
    TwiceTooSlow,
}

/// <summary>A hit's chroma on its beats, or on a pulse twice as fast or slow as a beat tracker might give.</summary>
internal sealed class HitGrid
{
    private const double ChromaHopSeconds = 2048 / 44_100.0;

    // The set stamps a frame before its middle. This lag gives the best match between its chroma and its chords.
    private const double ChromaLagSeconds = 0.125;

    // Its chroma starts at A.
    private const int FirstPitchClass = 9;

    public HitGrid(Hit hit, FrameSeries chroma, BeatLevel level)
    {
        (Hit, Level) = (hit, level);
        double stride = level switch { BeatLevel.TwiceTooFast => 0.5, BeatLevel.TwiceTooSlow => 2, _ => 1 };
        Beats =
        [
            .. from bar in hit.Bars
               from step in Enumerable.Range(0, (int)Math.Ceiling(bar.Chords.Length / stride))
               select new GridBeat(bar, step * stride),
        ];
        Chroma = new BeatChroma(
            chroma,
            [.. Beats.Select(beat => beat.Bar.StartSeconds + (beat.InBar * beat.Bar.BeatSeconds)), hit.Bars[^1].EndSeconds]);
    }

    public Hit Hit { get; }

    public BeatLevel Level { get; }

    public GridBeat[] Beats { get; }

    public BeatChroma Chroma { get; }

    /// <summary>Each hit at each level that lies within the beat tracker's range of tempos.</summary>
    public static IEnumerable<HitGrid> Of(IEnumerable<Hit> hits, params BeatLevel[] levels) =>
        from hit in hits
        let chroma = ReadChroma(hit.ChromaPath)
        let frames = hit.Bars[hit.Bars.Count / 2].BeatSeconds / BeatFeatures.HopSeconds
        from level in levels
        where level == BeatLevel.Right
            || (level == BeatLevel.TwiceTooFast ? frames / 2 >= BeatPath.MinPeriod : frames * 2 <= BeatPath.MaxPeriod)
        select new HitGrid(hit, chroma, level);

    /// <summary>Every tenth hit chooses settings, and is not trained on.</summary>
    public static (Hit[] Training, Hit[] Validation) Split(IReadOnlyList<Hit> hits) =>
        ([.. hits.Where((_, index) => index % 10 != 0)], [.. hits.Where((_, index) => index % 10 == 0)]);

    private static FrameSeries ReadChroma(string path)
    {
        var frames = new FrameSeries(NoteChroma.Size, ChromaHopSeconds, ChromaLagSeconds);
        ReadOnlySpan<byte> text = File.ReadAllBytes(path).AsSpan().TrimEnd("\r\n"u8);
        var frame = new float[NoteChroma.Size];
        foreach (Range line in text.Split((byte)'\n'))
        {
            ReadOnlySpan<byte> rest = text[line];
            for (int bin = NoteChroma.Size - 1; bin >= 0; bin--)
            {
                int comma = rest.LastIndexOf((byte)',');
                frame[(bin / 12 * 12) + ((bin + FirstPitchClass) % 12)] =
                    Utf8Parser.TryParse(rest[(comma + 1)..], out float value, out _)
                    ? value
                    : throw new SolfaException($"{path} holds something other than chroma.");
                rest = rest[..comma];
            }

            frames.Add(frame);
        }

        return frames;
    }
}

/// <param name="Bar">The bar that it lies in.</param>
/// <param name="InBar">How many of the chart's beats it lies after the bar line.</param>
internal readonly record struct GridBeat(HitBar Bar, double InBar)
{
    public Chord? Chord => Bar.Chords[(int)InBar];
}
