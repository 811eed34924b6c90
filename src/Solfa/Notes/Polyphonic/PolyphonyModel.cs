using static Solfa.SemitoneLayers;

namespace Solfa;

/// <summary>
/// The network that hears every note: onsets and frames (Hawthorne and others, 2018), with one set of weights for all the keys of
/// a piano. See docs/models/README.md.
/// </summary>
internal sealed class PolyphonyModel
{
    public const string Kind = "polyphony";
    public const int LowestKey = 21;
    public const int Keys = 88;

    /// <summary>The channel with the log odds that a note starts.</summary>
    public const int Onset = 0;

    /// <summary>The channel with the log odds that a note is held.</summary>
    public const int Held = 1;

    private const int PartialChannels = 16;
    private const int NoteChannels = 32;

    private static readonly Lazy<PolyphonyModel> Trained = new(() =>
    {
        var model = new PolyphonyModel();
        model.Network.Load(ModelFile.Bundled(Kind));
        return model;
    });

    /// <summary>The network, without weights.</summary>
    public PolyphonyModel()
    {
        var spectra = new InputLayer(Layout.Rows, Layout.Channels);
        Layer partials =
            new Convolution(spectra, PartialChannels, [.. Tap.Grid([-1, 0, 1], [-1, 0, 1]), .. InTime(-3, -2, 2, 3)]);

        // The harmonics from 1 to 10, and the places that would sound if the note were itself a harmonic of another.
        Tap[] harmonics = InPitch(0, 12, 19, 24, 28, 31, 34, 36, 38, 40, -12, -19, -5, 7);
        Layer notes = new Convolution(partials, NoteChannels, harmonics, rows: Keys, biasPerRow: true);
        notes = Residual(notes, InTime(-2, -1, 0, 1, 2));
        notes = Residual(notes, InPitch(-28, -24, -19, -12, -1, 0, 1, 12, 19, 24));

        // Every key learns what the whole ensemble does, since notes tend to start and stop together.
        Layer all = new Convolution(new MaxOverRows(notes), NoteChannels, InTime(-2, -1, 0, 1, 2));
        all = Residual(all, InTime(-24, -12, -5, 0, 5, 12));
        all = new Convolution(all, NoteChannels, InTime(-1, 0, 1)) { IsLinear = true };
        notes = new Convolution(notes, NoteChannels, InTime(-6, -3, 0, 3, 6), [notes, all]);
        notes = Residual(notes, [.. InPitch(-19, -12, 0, 12), .. Tap.Grid([-2, -1, 1, 2], [-2])]);
        notes = Residual(notes, InTime(-16, -8, -1, 0, 1, 10));
        notes = Residual(notes, InTime(-4, -2, 0, 2));
        Output = new Convolution(notes, Held + 1, InTime(-1, 0, 1)) { IsLinear = true };
        Network = new Network(Output);
    }

    public static SemitoneLayout Layout { get; } = new(16_000, HopSamples: 320, LowestKey, HighestMidi: 118, BinsPerRow: 3)
    {
        LongSamples = 3072,
        MiddleSamples = 1280,
        ShortSamples = 448,
    };

    public static PolyphonyModel Bundled => Trained.Value;

    public Convolution Output { get; }

    public Network Network { get; }
}
