namespace Solfa;

/// <summary>Fits lines to sung phrases and syllables to notes. Lines with a time stay there, and the rest go between.</summary>
internal sealed class LyricFitter
{
    // A tap comes a little after the line starts, and the times in a file often a little before.
    private const double EarlySeconds = 0.25;

    private readonly Note[] _notes;
    private readonly int[] _sung;
    private readonly LyricLine[] _lines;

    private LyricFitter(IReadOnlyList<Note> notes, Lyrics lyrics)
    {
        _notes = [.. notes];
        _sung = SingersPart.Of(Enumerable.Range(0, notes.Count), place => notes[place].IsSung);
        _lines = [.. lyrics.Lines.Select(line => line.Syllables.Count > 0
            ? line
            : line with { Syllables = [.. Syllabifier.Split(line.Text).Select(text => new LyricSyllable(text))] })];
    }

    public static Performance Fit(Performance performance, Lyrics lyrics)
    {
        var fitter = new LyricFitter(performance.Notes, lyrics);
        for (int first = 0, end; first < lyrics.Lines.Count; first = end)
        {
            end = Array.FindIndex(fitter._lines, first + 1, line => line.StartSeconds is not null) is >= 0 and int timed
                ? timed
                : lyrics.Lines.Count;
            fitter.FitUntilNextTime(first, end);
        }

        return performance with { Notes = fitter._notes.AsReadOnly(), Lyrics = fitter._lines };
    }

    /// <summary>Fits some lines, of which only the first may have a time, to the notes before the next that has one.</summary>
    private void FitUntilNextTime(int first, int end)
    {
        LyricLine opening = _lines[first];
        double from = opening.StartSeconds ?? double.MinValue;
        double until = _lines.ElementAtOrDefault(end)?.StartSeconds ?? double.MaxValue;
        double stop = end == first + 1 && opening.EndSeconds is { } given ? given : double.MaxValue;
        int[] places =
            [.. _sung.Where(place => IsAfter(place, from) && !IsAfter(place, until) && _notes[place].StartSeconds < stop)];
        Range[] runs = end == first + 1 && opening.Syllables.All(syllable => syllable.StartSeconds is not null)
            ? [Range.All]
            : PhraseFitter.Fit(
                Array.ConvertAll(places, place => _notes[place]), [.. _lines[first..end].Select(line => line.Syllables.Count)],
                isFirstPinned: opening.StartSeconds is not null);
        foreach ((int index, Range run) in runs.Index())
        {
            FitLine(first + index, places[run]);
        }
    }

    private bool IsAfter(int place, double seconds) =>
        _notes[place].StartSeconds + Math.Min(EarlySeconds, _notes[place].DurationSeconds / 2) >= seconds;

    private void FitLine(int index, int[] places)
    {
        LyricLine line = _lines[index];
        if (places.Length == 0 || line.Syllables.Count == 0)
        {
            return;
        }

        Note[] notes = Array.ConvertAll(places, place => _notes[place]);
        int[] chosen = SyllableFitter.Fit(line.Syllables, notes);
        ILookup<int, string> syllablesOfNote = chosen.Zip(line.Syllables).ToLookup(pair => pair.First, pair => pair.Second.Text);
        foreach (IGrouping<int, string> shared in syllablesOfNote)
        {
            _notes[places[shared.Key]] =
                notes[shared.Key] with { Lyric = Syllabifier.Join(shared), StartsLine = shared.Key == chosen[0] };
        }

        _lines[index] = line with
        {
            StartSeconds = line.StartSeconds ?? notes[0].StartSeconds,
            EndSeconds = line.EndSeconds ?? notes[^1].EndSeconds,
            Syllables = [.. line.Syllables.Zip(chosen, (syllable, place) =>
                syllable with { StartSeconds = syllable.StartSeconds ?? notes[place].StartSeconds })],
        };
    }
}
