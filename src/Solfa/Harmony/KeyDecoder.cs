namespace Solfa;

/// <summary>
/// Follows the key through a recording, by what the progression network says of each beat and by the chord on it.
/// </summary>
/// <param name="chords">The chords in order and without gaps, at least one of them a chord.</param>
/// <param name="chroma">The recording's chroma.</param>
/// <param name="sections">Its sections, with which keys mostly change.</param>
internal sealed class KeyDecoder(List<ChordSegment> chords, FrameSeries chroma, List<Section> sections)
{
    // The network hears a minute at a time, which tells a key best. The chords tell best where it changes.
    private const float ChordWeight = 1;

    // The classic match of the notes with a key's profile errs on other songs than the network does.
    private const float ProfileWeight = 3;

    // Five in six of the network's hits are in major keys, which is far more than in music at large.
    private const float MinorBonus = 0.5f;

    // In seconds of evidence, each worth about 1 for a clear key against its neighbour.
    private const float ChangeCost = 26;
    private const float SectionChangeCost = 17;

    // A key is unsure if the next best is nearer than this, for each second.
    private const float SureMargin = 0.8f;

    /// <summary>One or two chords belong to many keys.</summary>
    public static bool AreTooFew(List<ChordSegment> chords) =>
        chords.Select(segment => segment.Chord?.Root.ToString()).OfType<string>().Distinct().Count() is 1 or 2;

    /// <param name="progression">The beats, or even steps.</param>
    /// <param name="beats">The beats, if those are beats. A key then changes only on a bar line.</param>
    public KeyTrack Decode(Progression progression, IReadOnlyList<Beat> beats)
    {
        (double[] edges, double durationSeconds) = (progression.Chroma.EdgeSeconds, chords[^1].EndSeconds);
        List<int> changes = Changes(progression, beats);
        List<KeySegment> segments = [];
        (int longestBeats, bool isUnsure) = (0, true);
        for (int passage = 1; passage < changes.Count; passage++)
        {
            // Each passage is heard again alone, so that its neighbours' keys do not colour it.
            (int first, int end) = (changes[passage - 1], changes[passage]);
            (Key key, float margin) =
                KeyOf(changes.Count == 2 ? progression : new Progression(new BeatChroma(chroma, edges[first..(end + 1)])));
            double startSeconds = first == 0 ? 0 : edges[first];
            if (segments is [.., KeySegment last] && (last.Key.Sharps - key.Sharps) % 12 == 0)
            {
                (startSeconds, key) =
                    (last.StartSeconds, last.EndSeconds - last.StartSeconds > edges[end] - edges[first] ? last.Key : key);
                segments.Remove(last);
            }

            double endSeconds = passage == changes.Count - 1 ? durationSeconds : edges[end];
            segments.Add(new KeySegment(startSeconds, endSeconds,
                key.Plainest(chords.Select(heard => heard.Chord).OfType<Chord>())));
            (longestBeats, isUnsure) = end - first > longestBeats ? (end - first, margin < SureMargin) : (longestBeats, isUnsure);
        }

        return new KeyTrack(segments, durationSeconds) { IsUnsure = isUnsure || AreTooFew(chords) };
    }

    /// <summary>
    /// The first beat in each key signature, and the beat after the last. Leaning to the relative key is no change.
    /// </summary>
    private List<int> Changes(Progression progression, IReadOnlyList<Beat> beats)
    {
        HashSet<double> starts = [.. sections.Select(section => section.StartSeconds)];
        var path = new StickyPath(Progression.KeyCount);
        foreach ((int beat, float[] fits) in Fits(progression).Index())
        {
            path.Add(fits, starts.Contains(progression.Chroma.EdgeSeconds[beat]) ? SectionChangeCost
                : beats.Count == 0 || beats[beat].NumberInBar == 1 ? ChangeCost
                : float.PositiveInfinity);
        }

        int[] signatures = Array.ConvertAll(path.Trace(), key => Progression.KeyAt(key).Sharps);
        return [0, .. Enumerable.Range(1, signatures.Length - 1).Where(beat => signatures[beat] != signatures[beat - 1]),
            signatures.Length];
    }

    /// <summary>The best key for a whole passage, and its lead over the next for each second.</summary>
    private static (Key Key, float Margin) KeyOf(Progression passage)
    {
        float[] total = new float[Progression.KeyCount], notes = new float[NoteChroma.Size];
        float seconds = (float)(passage.Chroma.EdgeSeconds[^1] - passage.Chroma.EdgeSeconds[0]);
        for (int beat = 0; beat < passage.Keys.Length; beat++)
        {
            Simd.AddScaled(total, passage.Keys[beat], (float)passage.Chroma.SecondsOf(beat) / seconds);
            passage.Chroma.AddTo(notes, beat, 1f / passage.Chroma.Count);
        }

        for (int key = 0; key < total.Length; key++)
        {
            total[key] += (ProfileWeight * (float)KeyFinder.Fit(Progression.KeyAt(key), notes[12..]))
                + (Progression.KeyAt(key).Mode == KeyMode.Minor ? MinorBonus : 0);
        }

        Key best = Progression.KeyAt(Simd.IndexOfMax(total));
        Array.Sort(total);
        return (best, total[^1] - total[^2]);
    }

    /// <summary>For each beat, the log likelihood of each key, times the beat's length.</summary>
    private IEnumerable<float[]> Fits(Progression progression)
    {
        for (int beat = 0, segment = 0; beat < progression.Keys.Length; beat++)
        {
            float seconds = (float)progression.Chroma.SecondsOf(beat);
            while (segment < chords.Count - 1
                && chords[segment].EndSeconds < progression.Chroma.EdgeSeconds[beat] + (seconds / 2))
            {
                segment++;
            }

            var fits = new float[Progression.KeyCount];
            Simd.AddScaled(fits, progression.Keys[beat], seconds);
            for (int key = 0; key < fits.Length && chords[segment].Chord is { } chord; key++)
            {
                fits[key] += seconds * ChordWeight * (float)ChordKeyFinder.Fit(Progression.KeyAt(key), chord);
            }

            yield return fits;
        }
    }
}
