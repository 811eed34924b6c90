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

    private static readonly ConcurrentDictionary<ChordVocabulary, ChordStates> Cache = [];

    private readonly List<Chord?> _chords = [null];
    private readonly List<int> _familyOfState = [0];
    private readonly List<Family> _families = [new Family(NoChord, [], [])];

    private ChordStates(ChordVocabulary vocabulary)
    {
        var familyOfChord = new int[ChordNetwork.OutputSize];
        for (int root = 0; root < 12; root++)
        {
            _families[0].Shares.Add(new Share(ChordProbabilities.IndexOf(root, ChordNetwork.NoChordChannel), 1));
        }

        foreach (Chord chord in vocabulary.AllChords())
        {
            if (familyOfChord[IndexOf(chord)] == 0)
            {
                AddFamily(Members(chord, vocabulary), familyOfChord);
            }
        }

        foreach (Chord heard in ChordVocabulary.Extended.AllChords())
        {
            (Chord first, float weight, Chord second) = StandIns(heard, vocabulary);
            _families[familyOfChord[IndexOf(first)]].Shares.Add(new Share(IndexOf(heard), weight));
            if (weight < 1)
            {
                _families[familyOfChord[IndexOf(second)]].Shares.Add(new Share(IndexOf(heard), 1 - weight));
            }
        }
    }

    public int Count => _chords.Count;

    public Chord? this[int state] => _chords[state];

    public static ChordStates Of(ChordVocabulary vocabulary) => Cache.GetOrAdd(vocabulary, wanted => new ChordStates(wanted));

    /// <summary>The probability of a state's notes, whatever the bass.</summary>
    public float ProbabilityOf(int state, ChordProbabilities probabilities) =>
        _families[_familyOfState[state]].Sum(probabilities.Values);

    /// <summary>Writes the log likelihood of every state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(ChordProbabilities probabilities, Span<float> scores)
    {
        ReadOnlySpan<float> values = probabilities.Values;
        Span<float> bassScores = stackalloc float[12];
        for (int note = 0; note < 12; note++)
        {
            bassScores[note] = MathF.Log(values[ChordProbabilities.IndexOf(note, ChordNetwork.BassChannel)] + BassFloor);
        }

        foreach (Family family in _families)
        {
            float notesScore = MathF.Log(family.Sum(values) + ChordFloor), bestBass = float.MinValue;
            scores[family.FirstState] = notesScore;
            Span<float> members = scores.Slice(family.FirstState, family.Basses.Length);
            for (int member = 0; member < members.Length; member++)
            {
                members[member] = bassScores[family.Basses[member].PitchClass] - family.Basses[member].Cost;
                bestBass = float.MaxNative(bestBass, members[member]);
            }

            foreach (ref float score in members)
            {
                score = notesScore + (BassWeight * (score - bestBass));
            }
        }
    }

    private static int IndexOf(Chord chord) => ChordProbabilities.IndexOf(chord.Root.PitchClass, (int)chord.Quality);

    private static Chord[] Members(Chord chord, ChordVocabulary vocabulary)
    {
        // The inversions of sixths and suspensions have names of their own.
        bool isInvertible = vocabulary != ChordVocabulary.Majmin && chord.Quality.HasThird() && !chord.Quality.IsSymmetric()
            && ChordVocabulary.Standard.Contains(chord.Quality);
        return isInvertible ? [.. chord.Notes.Select(bass => new Chord(chord.Root, chord.Quality, bass))] : chord.Namesakes();
    }

    /// <summary>The chord of the vocabulary that takes a share of another's probability, and the one that takes the rest.</summary>
    private static (Chord First, float Share, Chord Second) StandIns(Chord heard, ChordVocabulary vocabulary)
    {
        var nearest = new Chord(heard.Root, vocabulary.Nearest(heard.Quality));
        return nearest == heard ? (heard, 1, heard)
            : !heard.Quality.HasThird() ? (new Chord(heard.Root, ChordQuality.Minor), 0.45f, nearest)
            : heard.Quality == ChordQuality.MajorSixth && vocabulary == ChordVocabulary.Standard
                ? (new Chord(heard.Notes[^1], ChordQuality.MinorSeventh), SixthAsSeventh, nearest)
            : (nearest, 1, nearest);
    }

    private void AddFamily(Chord[] members, int[] familyOfChord)
    {
        Bass[] basses =
            Array.ConvertAll(members, member => new Bass(member.Bass.PitchClass, member.IsInverted ? InversionCost : 0));
        int family = _families.Count;
        _families.Add(new Family(_chords.Count, basses, []));
        foreach (Chord member in members)
        {
            familyOfChord[IndexOf(member)] = family;
            _familyOfState.Add(family);
            _chords.Add(member);
        }
    }

    private readonly record struct Bass(int PitchClass, float Cost);

    private sealed record Share(int Output, float Weight);

    private sealed record Family(int FirstState, Bass[] Basses, List<Share> Shares)
    {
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
