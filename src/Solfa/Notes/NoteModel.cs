namespace Solfa;

/// <summary>The network that hears where notes start and how long they last. See docs/models/notes.md.</summary>
internal sealed class NoteModel
{
    public const string Name = "notes";

    /// <summary>The output channel with the log odds that a note starts in a frame.</summary>
    public const int OnsetChannel = 0;

    /// <summary>The output channel with the log odds that a frame lies inside a note.</summary>
    public const int InsideChannel = 1;

    private const int Channels = 48;

    private static readonly Lazy<NoteModel> Trained = new(() =>
    {
        var model = new NoteModel();
        model.Network.Load(ModelFile.Bundled(Name));
        return model;
    });

    public NoteModel()
    {
        Layer frames = new Convolution(Cues, Channels, Tap.Grid([0], [-1, 0, 1]));
        foreach (int dilation in (int[])[1, 2, 4, 8, 16, 6, 2])
        {
            var detail = new Convolution(frames, Channels, Tap.Grid([0], [-dilation, 0, dilation]));
            frames = new Convolution(detail, Channels, Tap.Point, [frames]) { IsLinear = true };
        }

        Logits = new Convolution(new Convolution(frames, Channels, Tap.Grid([0], [-1, 0, 1])), 2, Tap.Point) { IsLinear = true };
        Network = new Network(Logits);
    }

    public static NoteModel Bundled => Trained.Value;

    public InputLayer Cues { get; } = new(1, NoteCues.Size);

    public Convolution Logits { get; }

    public Network Network { get; }
}
