namespace Solfa;

/// <summary>
/// A network that scores every pitch of a grid in every frame, from <see cref="PitchCues"/>. A softmax over a frame's scores
/// says which pitch sounds, if any does; their log-sum-exp plus <see cref="Voicing"/> is the log odds that one does.
/// </summary>
internal sealed class SalienceModel
{
    /// <param name="kind">The name of the model file.</param>
    /// <param name="layout">How audio is framed for it.</param>
    /// <param name="grid">The pitches that it can answer.</param>
    /// <param name="connect">
    /// Builds the layers on the input, with a row for each note of the grid, and gives the last of each branch.
    /// </param>
    /// <param name="hasTraits">Whether it also gives <see cref="Traits"/>.</param>
    public SalienceModel(
        string kind, PitchCueLayout layout, PitchGrid grid, Func<InputLayer, (Layer ByNote, Layer ByFrame)> connect,
        bool hasTraits = false)
    {
        (Kind, Layout, Grid) = (kind, layout, grid);
        Input = new InputLayer(PitchCues.Grid.Notes, layout.Channels);
        (Layer byNote, Layer byFrame) = connect(Input);
        Scores = new Convolution(byNote, PitchGrid.BinsPerNote, Tap.Point) { IsLinear = true };
        Voicing = new Convolution(byFrame, 1, Tap.Point) { IsLinear = true };
        Traits = hasTraits ? new TraitLayers(byNote, byFrame) : null;
        Network = Traits is null ? new Network(Scores, Voicing) : new Network(Scores, Voicing, Traits.ByNote, Traits.ByFrame);
    }

    public string Kind { get; }

    public PitchCueLayout Layout { get; }

    public PitchGrid Grid { get; }

    public InputLayer Input { get; }

    public Layer Scores { get; }

    public Layer Voicing { get; }

    public TraitLayers? Traits { get; }

    public Network Network { get; }

    /// <summary>
    /// The first layer: for each note of a grid it reads the cues at some intervals from that note, such as its harmonics.
    /// </summary>
    public static Convolution ReadIntervals(InputLayer cues, PitchGrid grid, int channels, int[] semitones)
    {
        int firstRow = grid.LowestMidi - PitchCues.Grid.LowestMidi;
        Tap[] taps = Tap.Grid(semitones, [0]);
        foreach (ref Tap tap in taps.AsSpan())
        {
            tap = tap with { Row = firstRow + tap.Row };
        }

        return new Convolution(cues, channels, taps, rows: grid.Notes, biasPerRow: true);
    }

    /// <summary>A layer that adds what it reads at the taps to its source.</summary>
    public static Convolution Residual(Layer source, params Tap[] taps) => new(source, source.Channels, taps, [source]);

    public SalienceModel WithBundledWeights()
    {
        Network.Load(ModelFile.Bundled(Kind));
        return this;
    }
}
