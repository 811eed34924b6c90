using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// The answers that a vocabulary allows, and how the network's outputs score them. Answers with the same notes (inversions, and
/// the namesakes of aug and dim7) form a family: they share one probability, and the bass decides among them.
/// </summary>
internal sealed class ChordStates
{
    public const int NoChord = 0;

    // No single frame can rule a chord or a bass note out.
    private const float ChordFloor = 1e-3f;
    private const float BassFloor = 0.02f;

    // An inversion is named only where its bass is clearly likelier than the root.
    private const float InversionCost = 1.2f;
    private const float BassWeight = 0.5f;

    // C6 has the notes of Am7, which names them all where there are no sixths; the rest of its probability goes to C.
    private const float SixthAsSeventh = 0.6f;

    // The bass notes outside a major triad that charts often name, as fifths from its root: F/G, C/Bb and C/B.
    private static readonly int[] ForeignBassFifths = [2, -2, 5];

    private static readonly ConcurrentDictionary<int, ChordStates> Made = [];

    private readonly List<State> _states = [];
    private readonly List<Family> _families = [];
    private readonly Family?[] _familyOfOutput = new Family?[ChordNetwork.OutputSize];

    private ChordStates(ChordVocabulary vocabulary, bool withForeignBasses)
    {
        var noChord = new Family(NoChord, Size: 1);
        _families.Add(noChord);
        _states.Add(new State(null, noChord));
        for (int root = 0; root < 12; root++)
        {
            noChord.Shares.Add(new Share(ChordProbabilities.IndexOf(root, ChordNetwork.NoChordChannel), 1));
        }

        foreach (Chord chord in vocabulary.AllChords())
        {
            if (_familyOfOutput[OutputOf(chord)] is null)
            {
                AddFamily(IsInvertible(chord.Quality, vocabulary) ? Inversions(chord, withForeignBasses) : chord.Namesakes());
            }
        }

        foreach (Chord heard in ChordVocabulary.Extended.AllChords())
        {
            ShareOut(heard, vocabulary);
        }
    }

    public int Count => _states.Count;

    public Chord? this[int state] => _states[state].Chord;

    /// <param name="vocabulary">The chords.</param>
    /// <param name="withForeignBasses">Whether a major triad may also stand over a note that is not its own.</param>
    public static ChordStates Of(ChordVocabulary vocabulary, bool withForeignBasses = false) =>
        Made.GetOrAdd((2 * (int)vocabulary) + (withForeignBasses ? 1 : 0), _ => new ChordStates(vocabulary, withForeignBasses));

    /// <summary>The first of the states that have a state's notes.</summary>
    public int FirstWithNotesOf(int state) => _states[state].Family.FirstState;

    /// <summary>The probability of a state's notes, whatever the bass.</summary>
    public float ProbabilityOf(int state, ReadOnlySpan<float> values) => _states[state].Family.Sum(values);

    /// <summary>The probability of the likeliest notes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float HighestProbability(ReadOnlySpan<float> values)
    {
        float highest = 0;
        foreach (Family family in _families)
        {
            highest = float.MaxNative(highest, family.Sum(values));
        }

        return highest;
    }

    /// <summary>Writes the log likelihood of every state, from <see cref="ChordProbabilities.Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(ReadOnlySpan<float> values, Span<float> scores)
    {
        Span<float> bassScores = stackalloc float[12];
        for (int note = 0; note < 12; note++)
        {
            bassScores[note] = MathF.Log(values[ChordProbabilities.IndexOf(note, ChordNetwork.BassChannel)] + BassFloor);
        }

        foreach (Family family in _families)
        {
            Span<float> members = scores.Slice(family.FirstState, family.Size);
            float bestBass = float.MinValue;
            for (int member = 0; member < members.Length; member++)
            {
                State state = _states[family.FirstState + member];
                members[member] = bassScores[state.BassPitchClass] - state.BassCost;
                bestBass = float.MaxNative(bestBass, members[member]);
            }

            float notesScore = MathF.Log(family.Sum(values) + ChordFloor);
            foreach (ref float score in members)
            {
                score = notesScore + (BassWeight * (score - bestBass));
            }
        }
    }

    /// <summary>The log likelihood of a state's bass, whatever the notes.</summary>
    public float BassScore(int state, ReadOnlySpan<float> values) => BassWeight
        * (MathF.Log(values[ChordProbabilities.IndexOf(_states[state].BassPitchClass, ChordNetwork.BassChannel)] + BassFloor)
            - _states[state].BassCost);

    private static int OutputOf(Chord chord) => ChordProbabilities.IndexOf(chord.Root.PitchClass, (int)chord.Quality);

    // The inversions of sixths and suspensions have names of their own.
    private static bool IsInvertible(ChordQuality quality, ChordVocabulary vocabulary) =>
        vocabulary != ChordVocabulary.Majmin && ChordVocabulary.Standard.Contains(quality) && !quality.IsSymmetric();

    private static Chord[] Inversions(Chord chord, bool withForeignBasses)
    {
        int[] basses =
            [.. chord.Formula.Fifths, .. withForeignBasses && chord.Quality == ChordQuality.Major ? ForeignBassFifths : []];
        return Array.ConvertAll(basses,
            fifths => new Chord(chord.Root, chord.Quality, NoteName.FromFifths(chord.Root.Fifths + fifths)));
    }

    private void AddFamily(Chord[] members)
    {
        var family = new Family(_states.Count, members.Length);
        _families.Add(family);
        foreach (Chord member in members)
        {
            _familyOfOutput[OutputOf(member)] = family;
            _states.Add(new State(member, family));
        }
    }

    /// <summary>
    /// Hands the probability of a chord that the network hears to those of the vocabulary that stand in for it.
    /// </summary>
    private void ShareOut(Chord heard, ChordVocabulary vocabulary)
    {
        var nearest = new Chord(heard.Root, vocabulary.Nearest(heard.Quality));
        if (!vocabulary.Contains(heard.Quality) && !heard.Quality.HasThird())
        {
            // Equal shares leave the choice to whatever is heard of a third.
            Give(new Chord(heard.Root, ChordQuality.Major), 0.5f);
            Give(new Chord(heard.Root, ChordQuality.Minor), 0.5f);
        }
        else if (heard.Quality == ChordQuality.MajorSixth && vocabulary == ChordVocabulary.Standard)
        {
            Give(new Chord(heard.NoteAt(3), ChordQuality.MinorSeventh), SixthAsSeventh);
            Give(nearest, 1 - SixthAsSeventh);
        }
        else
        {
            Give(nearest, 1);
        }

        void Give(Chord answer, float weight) =>
            _familyOfOutput[OutputOf(answer)]!.Shares.Add(new Share(OutputOf(heard), weight));
    }

    private sealed record State(Chord? Chord, Family Family)
    {
        public int BassPitchClass { get; } = Chord.GetValueOrDefault().Bass.PitchClass;

        // A foreign bass costs nothing more, because the network seldom hears one that is not there.
        public float BassCost { get; } =
            Chord is { IsInverted: true } chord && (chord.PitchClassMask & (1 << chord.Bass.PitchClass)) != 0 ? InversionCost : 0;
    }

    private sealed record Share(int Output, float Weight);

    private sealed record Family(int FirstState, int Size)
    {
        public List<Share> Shares { get; } = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Sum(ReadOnlySpan<float> probabilities)
        {
            float sum = 0;
            foreach (Share share in Shares)
            {
                sum += share.Weight * probabilities[share.Output];
            }

            return sum;
        }
    }
}
