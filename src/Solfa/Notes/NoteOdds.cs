namespace Solfa;

/// <summary>Runs the note network along a stream of cues, and keeps its two probabilities for every frame.</summary>
internal sealed class NoteOdds
{
    private readonly NetworkStream _stream;
    private readonly Tensor[] _outputs;

    public NoteOdds(NoteModel model)
    {
        _stream = new NetworkStream(model.Network, Keep);
        _outputs = [.. model.Members.Select(member => _stream.Output(member))];
    }

    /// <summary>How likely it is that a note starts in each frame.</summary>
    public BlockList<float> Onsets { get; } = [];

    /// <summary>How likely it is that each frame lies inside a note.</summary>
    public BlockList<float> Insides { get; } = [];

    public void Write(ReadOnlySpan<float> cues) => _stream.Write(cues);

    public void Flush() => _stream.Flush();

    private void Keep(int column)
    {
        float onset = 0, inside = 0;
        foreach (Tensor logits in _outputs)
        {
            onset += LogOdds.ToProbability(logits[0, NoteModel.OnsetChannel, column]);
            inside += LogOdds.ToProbability(logits[0, NoteModel.InsideChannel, column]);
        }

        Onsets.Add(onset / _outputs.Length);
        Insides.Add(inside / _outputs.Length);
    }
}
