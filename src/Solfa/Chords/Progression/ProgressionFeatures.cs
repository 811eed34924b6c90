namespace Solfa;

/// <summary>
/// The progression network's input. For each beat and pitch class: the bass and treble in each half of the beat, on its repeats,
/// and over the minute or so round it; then how well it repeats, its tempo, and a 1 that tells music from the silence outside.
/// </summary>
internal sealed class ProgressionFeatures
{
    /// <summary>The first channels are pairs of bass and treble, in the order above.</summary>
    public const int ChromaChannels = 8;

    public const int FirstRepeatChannel = 4;
    public const int RepeatWeightChannel = ChromaChannels;
    public const int TempoChannel = ChromaChannels + 1;
    public const int Channels = ChromaChannels + 3;
    public const int Size = 12 * Channels;

    private const int ContextReachBeats = 48;
    private const double UsualBeatSeconds = 0.5;

    private readonly BeatChroma _chroma;

    // The chroma of all beats before each one.
    private readonly float[][] _sums;

    public ProgressionFeatures(BeatChroma chroma)
    {
        _chroma = chroma;
        _sums = new float[chroma.Count + 1][];
        _sums[0] = new float[NoteChroma.Size];
        for (int beat = 0; beat < chroma.Count; beat++)
        {
            chroma.AddTo(_sums[beat + 1] = [.. _sums[beat]], beat, 1);
        }
    }

    public int Count => _chroma.Count;

    public void Write(int beat, Span<float> column)
    {
        Span<float> repeated = stackalloc float[NoteChroma.Size];
        float weight = 0;
        foreach (Repeat repeat in _chroma.Repeats[beat])
        {
            _chroma.AddTo(repeated, repeat.Beat, repeat.Weight);
            weight += repeat.Weight;
        }

        int first = Math.Max(0, beat - ContextReachBeats), end = Math.Min(_chroma.Count, beat + ContextReachBeats + 1);
        float octaves =
            (float)Math.Log2((_chroma.EdgeSeconds[end] - _chroma.EdgeSeconds[first]) / (end - first) / UsualBeatSeconds);
        for (int bin = 0; bin < NoteChroma.Size; bin++)
        {
            (int range, int note) = Math.DivRem(bin, 12);
            Span<float> row = column.Slice(note * Channels, Channels);
            row[range] = _chroma.Halves[beat][bin];
            row[2 + range] = _chroma.Halves[beat][NoteChroma.Size + bin];
            row[FirstRepeatChannel + range] = repeated[bin] / (weight + 0.3f);
            row[6 + range] = 2 * (_sums[end][bin] - _sums[first][bin]) / (end - first);
            (row[RepeatWeightChannel], row[TempoChannel], row[^1]) = (weight / 3, 2 * octaves, 1);
        }
    }
}
