namespace Solfa;

/// <summary>The default melody method: a small network that shares its weights across pitch. See docs/models/README.md.</summary>
internal static class MelodyModel
{
    private const int Channels = 32;
    private const int FrameChannels = 48;
    private const int AboveChannels = 12;

    private static readonly Lazy<SalienceModel> Trained = new(() => Create().WithBundledWeights());

    /// <summary>From C2 to C7.</summary>
    public static PitchGrid Grid { get; } = new(36, 96);

    public static Smoothing Smoothing { get; } = new(GlideCost: 0.4f, LeapCost: 4, LagFrames: 50);

    public static LeadAnalyzer<TResult> CreateAnalyzer<TResult>(
        Func<Lead, TResult> answer, int maxThreads, bool useViterbi = true) =>
        new(Trained.Value, useViterbi ? Smoothing : Smoothing.None, maxThreads, answer);

    /// <summary>The network, without weights.</summary>
    public static SalienceModel Create()
    {
        var layout = new PitchCueLayout(HopSamples: 320, LookAheadSamples: 1024, HasUnresolvedBand: true);
        return new SalienceModel("melody", layout, Grid, Connect, hasTraits: true);
    }

    /// <summary>A layer for every note costs 61 times as much as one for the frame, which thus has the wide context.</summary>
    private static (Layer ByNote, Layer ByFrame) Connect(InputLayer cues)
    {
        // A third, a half, one and a half and two and a half times the frequency, and the harmonics 1 to 10, 12, 14 and 16.
        int[] semitones = [-19, -12, 7, 16, 0, 12, 19, 24, 28, 31, 34, 36, 38, 40, 43, 46, 48];
        Layer notes = SalienceModel.ReadIntervals(cues, Grid, Channels, semitones);
        notes = SalienceModel.Residual(notes, [.. Along(1), .. Across(1)]);
        notes = SalienceModel.Residual(notes, [default, .. Tap.Grid([-1, 1], [-2, 2])]);
        notes = SalienceModel.Residual(notes, [.. Along(3), .. Across(12)]);

        // Every note learns what the strongest are doing over a second, and what sounds above it, since a tune is often on top.
        Layer frames = new Convolution(new MaxOverRows(notes), FrameChannels, Along(1), [Timbre(cues)]);
        frames = Widen(frames, 2, 6, 16);
        Layer rivals = new Convolution(frames, Channels, Tap.Point) { IsLinear = true };
        Layer above = new MaxFromRowUp(new Convolution(notes, AboveChannels, Tap.Point));
        above = new Convolution(above, Channels, [new(2, 0)], [notes, rivals]) { IsLinear = true };
        notes = new Convolution(notes, Channels, [.. Along(6), .. Across(2)], [above]);
        notes = SalienceModel.Residual(notes, Along(12));
        notes = SalienceModel.Residual(notes, [.. Along(1), new(0, -20)]);

        frames = new Convolution(new MaxOverRows(notes), FrameChannels, Along(1), [frames]);
        return (notes, Widen(frames, 3, 10, 32, 1));
    }

    /// <summary>The whole spectrum at once, which holds the vowels and consonants that no one note's harmonics show.</summary>
    private static Convolution Timbre(InputLayer cues)
    {
        var condensed = new Convolution(cues, channels: 4, Tap.Point);
        Tap[] everyRow = Tap.Grid([.. Enumerable.Range(0, cues.Rows)], [0]);
        var summary = new Convolution(condensed, Channels, everyRow, rows: 1);
        return new Convolution(summary, FrameChannels, Along(1)) { IsLinear = true };
    }

    private static Layer Widen(Layer frames, params ReadOnlySpan<int> dilations)
    {
        foreach (int dilation in dilations)
        {
            frames = SalienceModel.Residual(frames, Along(dilation));
        }

        return frames;
    }

    private static Tap[] Along(int frames) => Tap.Grid([0], [-frames, 0, frames]);

    private static Tap[] Across(int semitones) => Tap.Grid([-semitones, semitones], [0]);
}
