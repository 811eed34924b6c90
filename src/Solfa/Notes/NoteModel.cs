namespace Solfa;

/// <summary>
/// The networks that hear where notes start and how long they last. They are trained apart and their answers are averaged,
/// because labelled singing is scarce and each goes wrong in different places. See docs/models/README.md.
/// </summary>
internal sealed class NoteModel
{
    public const string Name = "notes";

    /// <summary>The output channel with the log odds that a note starts in a frame.</summary>
    public const int OnsetChannel = 0;

    /// <summary>The output channel with the log odds that a frame lies inside a note.</summary>
    public const int InsideChannel = 1;

    /// <summary>The number of output channels.</summary>
    public const int Outputs = 2;

    private const int Channels = 40;

    private static readonly Lazy<NoteModel> Trained = new(() => From(ModelFile.Bundled(Name)));

    public NoteModel(int members = 3)
    {
        Members = [.. Enumerable.Range(0, members).Select(_ => CreateMember())];
        Network = new Network([.. Members]);
    }

    public static NoteModel Bundled => Trained.Value;

    public InputLayer Cues { get; } = new(1, NoteCues.Size);

    /// <summary>The output layer of each network.</summary>
    public IReadOnlyList<Convolution> Members { get; }

    public Network Network { get; }

    public static NoteModel From(ModelFile file)
    {
        var model = new NoteModel();
        model.Network.Load(file);
        return model;
    }

    private Convolution CreateMember()
    {
        Layer frames = new Convolution(Cues, Channels, Tap.Grid([0], [-1, 0, 1]));
        foreach (int dilation in (int[])[1, 2, 4, 8, 16, 4])
        {
            var detail = new Convolution(frames, Channels, Tap.Grid([0], [-dilation, 0, dilation]));
            frames = new Convolution(detail, Channels, Tap.Point, [frames]) { IsLinear = true };
        }

        var summary = new Convolution(frames, Channels, Tap.Grid([0], [-1, 0, 1]));
        return new Convolution(summary, Outputs, Tap.Point) { IsLinear = true };
    }
}
