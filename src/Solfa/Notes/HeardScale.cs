namespace Solfa;

/// <summary>How much a tune uses each place in the octave, in whatever key and tuning it is.</summary>
internal sealed class HeardScale
{
    private const int BinsPerSemitone = 20;
    private const int Bins = 12 * BinsPerSemitone;
    private const double SpreadSemitones = 0.25;
    private const int LongestCountedFrames = 100;

    // A note outside the scale stays possible, and what is heard of a note counts for more than what is expected of it.
    private const double LeastUse = 0.03;
    private const double Trust = 0.5;

    private readonly double[] _weights = new double[Bins];

    public HeardScale(List<NoteSpan> notes)
    {
        int reach = (int)(4 * SpreadSemitones * BinsPerSemitone);
        foreach (NoteSpan note in notes)
        {
            double place = note.Midi * BinsPerSemitone, frames = Math.Min(note.End - note.Start, LongestCountedFrames);
            for (int bin = (int)place - reach; bin <= place + reach; bin++)
            {
                double distance = (bin - place) / (SpreadSemitones * BinsPerSemitone);
                _weights[bin % Bins] += frames * Math.Exp(-0.5 * distance * distance);
            }
        }

        double most = Math.Max(1, _weights.Max());
        foreach (ref double weight in _weights.AsSpan())
        {
            weight = Math.Pow((weight / most) + LeastUse, Trust);
        }
    }

    /// <summary>How far a pitch is to be expected, as a factor for its likelihood.</summary>
    public double WeightOf(double midi)
    {
        double place = midi * BinsPerSemitone;
        return double.Lerp(_weights[(int)place % Bins], _weights[((int)place + 1) % Bins], place % 1);
    }
}
