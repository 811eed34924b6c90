namespace Solfa;

/// <summary>Notes that share a stem.</summary>
internal sealed record Stem(long Start, long End, IReadOnlyList<GridNote> Notes);

/// <summary>
/// Sorts the notes of a staff into voices, each a line of stems that never overlap. The upper voice comes first.
/// </summary>
internal static class Voices
{
    /// <summary>As many as notation programs take. Beyond them, the stem that ends soonest gives way.</summary>
    public const int MaxPerStaff = 4;

    public static List<List<Stem>> Of(IEnumerable<GridNote> staff)
    {
        Stem[] stems =
        [
            .. staff.GroupBy(note => (note.Start, note.End), (span, notes) => new Stem(span.Start, span.End, [.. notes]))
                .OrderBy(stem => stem.Start).ThenByDescending(Top),
        ];
        List<List<Stem>> voices = [.. Enumerable.Range(0, MaxPerStaff).Select(_ => new List<Stem>())];
        foreach ((int index, Stem stem) in stems.Index())
        {
            bool isUnder = stems.Skip(index + 1).TakeWhile(later => later.Start < stem.End).Take(MaxPerStaff)
                .Any(later => Top(later) > Top(stem));
            List<Stem>? free = voices.Skip(isUnder ? 1 : 0).Concat(voices)
                .FirstOrDefault(voice => voice.Count == 0 || voice[^1].End <= stem.Start);
            if (free is null)
            {
                Squeeze(voices.MinBy(voice => voice[^1].End)!, stem);
            }

            free?.Add(stem);
        }

        return voices;
    }

    private static int Top(Stem stem) => stem.Notes.Max(note => note.Midi);

    private static void Squeeze(List<Stem> voice, Stem stem)
    {
        Stem last = voice[^1];
        if (last.Start == stem.Start)
        {
            voice[^1] = last with { Notes = [.. last.Notes, .. stem.Notes] };
            return;
        }

        voice[^1] = last with { End = stem.Start };
        voice.Add(stem);
    }
}
