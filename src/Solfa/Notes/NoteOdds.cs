namespace Solfa;

/// <summary>Runs the note network along a stream of cues, and keeps its two probabilities for every frame.</summary>
internal sealed class NoteOdds
{
    private const int ChunkFrames = 400;

    private readonly NoteModel _model;
    private readonly NetworkStream _stream;

    public NoteOdds(NoteModel model) => (_model, _stream) = (model, new NetworkStream(model.Network, ChunkFrames, Keep));

    /// <summary>How likely it is that a note starts in each frame.</summary>
    public List<float> Onsets { get; } = [];

    /// <summary>How likely it is that each frame lies inside a note.</summary>
    public List<float> Insides { get; } = [];

    public static float Logistic(float logOdds) => 1 / (1 + MathF.Exp(-logOdds));

    public void Write(ReadOnlySpan<float> cues) => _stream.Write(cues);

    public void Flush() => _stream.Flush();

    private void Keep(int column)
    {
        Tensor logits = _stream.Workspace[_model.Logits];
        Onsets.Add(Logistic(logits[0, NoteModel.OnsetChannel, column]));
        Insides.Add(Logistic(logits[0, NoteModel.InsideChannel, column]));
    }
}
