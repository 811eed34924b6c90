namespace Solfa;

/// <summary>A range of notes, each cut into three bins of a third of a semitone. The middle bin is the note itself.</summary>
internal readonly record struct PitchGrid(int LowestMidi, int HighestMidi)
{
    public const int BinsPerNote = 3;

    public int Notes => HighestMidi - LowestMidi + 1;

    public int Bins => Notes * BinsPerNote;

    public Pitch PitchAt(double bin) => new(LowestMidi + ((bin - 1) / BinsPerNote));

    public double BinOf(Pitch pitch) => ((pitch.Midi - LowestMidi) * BinsPerNote) + 1;
}
