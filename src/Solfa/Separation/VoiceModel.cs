using static Solfa.SemitoneLayers;

namespace Solfa;

/// <summary>
/// The network that says how much of each part of a spectrum is a singer's. It gathers each pitch's harmonics, decides which
/// pitches are sung, and hands that back to the same harmonics. See docs/models/README.md.
/// </summary>
internal sealed class VoiceModel
{
    public const string Kind = "voice";

    /// <summary>The rows, from the lowest, that a singer's fundamental can lie in: D2 to B5.</summary>
    public const int SungRows = 46;

    private const int PartialChannels = 24;
    private const int PitchChannels = 40;
    private const int MixChannels = 64;

    private static readonly int[] HarmonicSemitones = [0, 12, 19, 24, 28, 31, 34, 36, 38, 40, 42, 43];

    private static readonly Lazy<VoiceModel> Trained = new(() =>
    {
        var model = new VoiceModel();
        model.Network.Load(ModelFile.Bundled(Kind));
        return model;
    });

    /// <summary>The network, without weights.</summary>
    public VoiceModel()
    {
        var spectra = new InputLayer(Layout.Rows, Layout.Channels);
        Tap[] around = Tap.Grid([-1, 0, 1], [-1, 0, 1]);
        Layer partials = new Convolution(spectra, PartialChannels, around, biasPerRow: true);
        partials = Residual(partials, [.. InTime(-5, -2, 0, 2, 5), .. InPitch(-2, 2)]);

        Layer pitches = new Convolution(
            partials, PitchChannels, InPitch([.. HarmonicSemitones, -12, 7, 46, 50]), rows: SungRows, biasPerRow: true);
        pitches = Residual(pitches, around);
        pitches = Residual(pitches, [.. InTime(-3, 0, 3), .. Tap.Grid([-1, 1], [-4, 4])]);

        // A singer is told from a guitar by whole phrases, which one row can follow cheaply.
        Layer mix = new Convolution(new MaxOverRows(pitches), MixChannels, InTime(-2, -1, 0, 1, 2));
        mix = Residual(mix, InTime(-8, -4, 0, 4, 8));
        mix = Residual(mix, InTime(-30, -15, 0, 15, 30));
        pitches =
            new Convolution(pitches, PitchChannels, [.. InTime(-8, 0, 8), .. InPitch(-12, 12)], [pitches, Spread(PitchChannels)]);
        pitches = Residual(pitches, [.. InTime(-16, -2, 0, 2, 14), .. InPitch(-1, 1)]);
        SungPitch = new Convolution(pitches, Layout.BinsPerRow, Tap.Point) { IsLinear = true };

        Tap[] fundamentals = InPitch([.. HarmonicSemitones.Select(semitones => -semitones), -45, -48]);
        partials = new Convolution(pitches, PartialChannels, fundamentals, [partials, Spread(PartialChannels)], Layout.Rows);
        partials = Residual(partials, around);
        partials = Residual(partials, [.. InTime(-6, -2, 0, 3), .. InPitch(-12, -3, 3, 12)]);
        Mask = new Convolution(partials, Layout.BinsPerRow, InPitch(-1, 0, 1)) { IsLinear = true };
        Network = new Network(Mask, SungPitch);

        Layer Spread(int channels) => new Convolution(mix, channels, Tap.Point) { IsLinear = true };
    }

    /// <summary>The middle window is that of the spectrum which is masked.</summary>
    public static SemitoneLayout Layout { get; } = new(12_800, HopSamples: 256, LowestMidi: 38, HighestMidi: 114, BinsPerRow: 4)
    {
        LongSamples = 2000,
        MiddleSamples = 1000,
        ShortSamples = 320,
    };

    public static VoiceModel Bundled => Trained.Value;

    /// <summary>For each bin of each row, the log odds of the singer's share.</summary>
    public Convolution Mask { get; }

    /// <summary>The log odds that a bin is the sung pitch. It is there to guide the training.</summary>
    public Convolution SungPitch { get; }

    public Network Network { get; }

    /// <summary>Where a frequency lies among the mask's bins: the one below it, and how far it is to the next.</summary>
    public static (int Below, float Fraction) Locate(double hertz)
    {
        double place = ((Pitch.FromHertz(Math.Max(1, hertz)).Midi - Layout.LowestMidi + 0.5) * Layout.BinsPerRow) - 0.5;
        place = Math.Clamp(place, 0, (Layout.Rows * Layout.BinsPerRow) - 1.5);
        return ((int)place, (float)(place % 1));
    }
}
