using static System.FormattableString;

namespace Solfa.Formats;

/// <summary>One line of a song's summary, such as "Tempo", "104 bpm", "in 4/4".</summary>
internal sealed record SongFact(string Name, string Value, string Detail = "");

/// <summary>A song's summary in words, for the terminal and the report alike.</summary>
internal static class SongFacts
{
    public const string Nothing = "none heard";

    private const double SureGenreProbability = 0.5;

    public static IEnumerable<SongFact> Of(SongAnalysis song)
    {
        ChordTrack chords = song.Chords;
        yield return chords.Key is { } key
            ? new("Key", key.ToString(), chords.Keys.IsUnsure ? "unsure" : Signature(key.Sharps))
            : new("Key", Nothing);
        yield return chords.Rhythm.BeatsPerMinute is { } tempo
            ? new("Tempo", Invariant($"{tempo:F0} bpm"), $"in {chords.Rhythm.Meter}{(chords.Rhythm.IsSwung ? ", swung" : "")}")
            : new("Tempo", Nothing);
        if (chords.Key is not null)
        {
            yield return new("Tuning", Invariant($"A4 = {chords.TuningHertz:F0} Hz"), Detuning(chords.TuningHertz));
        }

        yield return Tune(song.Notes);
        if (song.Instrument is { Classification.Label: { } instrument } guess)
        {
            yield return guess.IsSolo
                ? new("Instrument", instrument, Likelihood(guess.Classification, guess.IsUnsure))
                : new("Instrument", "several parts");
        }

        if (song.Genre.Label is { } genre)
        {
            yield return new("Genre", genre, Likelihood(song.Genre, song.Genre.Probability < SureGenreProbability));
        }
    }

    /// <summary>A probability, which is never rounded up to a certainty.</summary>
    public static string Percent(double probability) => Invariant($"{Math.Min(99, 100 * probability):F0}%");

    /// <summary>
    /// The tune's lowest and highest notes, leaving out the odd one far from the rest, which is mostly the bass.
    /// </summary>
    public static (Note Lowest, Note Highest)? RangeOf(Transcription tune)
    {
        const double OuterShare = 0.05;
        const int ReachSemitones = 7;
        Note[] notes = [.. tune.Notes.OrderBy(tune.MidiOf)];
        int outer = (int)(OuterShare * notes.Length);
        return notes.Length == 0 ? null : (
            notes.First(note => tune.MidiOf(note) >= tune.MidiOf(notes[outer]) - ReachSemitones),
            notes.Last(note => tune.MidiOf(note) <= tune.MidiOf(notes[^(outer + 1)]) + ReachSemitones));
    }

    private static SongFact Tune(Transcription tune)
    {
        if (RangeOf(tune) is not var (lowest, highest))
        {
            return new SongFact("Melody", Nothing);
        }

        (string low, string high) = (tune.NameOf(lowest), tune.NameOf(highest));
        return new SongFact("Melody", low == high ? low : $"{low} to {high}", Plural.Of(tune.Notes.Count, "note"));
    }

    private static string Likelihood(Classification guess, bool isUnsure) => !isUnsure || guess.Probabilities.Count < 2
        ? $"{Percent(guess.Probability)} likely"
        : $"unsure; or {guess.Probabilities.Keys.ElementAt(1)}";

    private static string Signature(int sharps) =>
        sharps == 0 ? "no sharps or flats" : Plural.Of(Math.Abs(sharps), sharps > 0 ? "sharp" : "flat");

    private static string Detuning(double a4Hertz)
    {
        const int AudibleCents = 5;
        int cents = (int)Math.Round(1200 * Math.Log2(a4Hertz / Pitch.StandardA4Hertz));
        return Math.Abs(cents) < AudibleCents ? "standard pitch" : $"{Math.Abs(cents)} cents {(cents > 0 ? "sharp" : "flat")}";
    }
}
