using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// A vocabulary's answers, grouped by the triad that they are built on: C, C7 and C/E are one. No chord, and a chord without a
/// plain triad in it, is a group of its own.
/// </summary>
internal sealed class ChordTriads
{
    public const int NoChord = 0;

    private readonly List<List<int>> _members = [];

    // For each triad, one state of each set of notes in it.
    private readonly List<List<int>> _families = [];
    private readonly List<Chord?> _triads = [];

    public ChordTriads(ChordStates states)
    {
        States = states;
        for (int state = 0; state < states.Count; state++)
        {
            int family = states.FirstWithNotesOf(state);
            Chord? triad = states[family] is { } chord ? new Chord(chord.Root, TriadOf(chord.Quality)) : null;
            int group = _triads.IndexOf(triad);
            if (group < 0)
            {
                group = _triads.Count;
                _triads.Add(triad);
                _members.Add([]);
                _families.Add([]);
            }

            _members[group].Add(state);
            if (state == family)
            {
                _families[group].Add(state);
            }
        }
    }

    public ChordStates States { get; }

    public int Count => _triads.Count;

    /// <summary>The states that are built on a triad.</summary>
    public List<int> this[int triad] => _members[triad];

    /// <summary>The probability of each triad, from <see cref="ChordProbabilities.Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<float> values, Span<float> probabilities)
    {
        probabilities.Clear();
        for (int triad = 0; triad < Count; triad++)
        {
            foreach (int state in _families[triad])
            {
                probabilities[triad] += States.ProbabilityOf(state, values);
            }
        }
    }

    /// <summary>The same from a model of charts, which mostly write a power chord as a triad.</summary>
    public void SumAsCharted(ReadOnlySpan<float> values, Span<float> probabilities)
    {
        Sum(values, probabilities);
        for (int triad = 0; triad < Count; triad++)
        {
            if (_triads[triad] is { Quality: ChordQuality.Power, Root.PitchClass: int root })
            {
                probabilities[triad] += values[ChordProbabilities.IndexOf(root, (int)ChordQuality.Major)]
                    + values[ChordProbabilities.IndexOf(root, (int)ChordQuality.Minor)];
            }
        }
    }

    private static ChordQuality TriadOf(ChordQuality quality) => quality switch
    {
        ChordQuality.MajorSeventh or ChordQuality.DominantSeventh or ChordQuality.MajorSixth or ChordQuality.AddedNinth
            or ChordQuality.DominantNinth => ChordQuality.Major,
        ChordQuality.MinorSeventh or ChordQuality.MinorSixth => ChordQuality.Minor,
        ChordQuality.HalfDiminishedSeventh => ChordQuality.Diminished,
        _ => quality,
    };
}
