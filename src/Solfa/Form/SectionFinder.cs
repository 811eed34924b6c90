namespace Solfa;

/// <summary>Finds the parts of a song, on bar lines, and which of them are the same.</summary>
internal static class SectionFinder
{
    private const int FewestBars = 8;

    private const float StartBonus = 2.7f;
    private const float LengthWeight = 0.5f;

    // The network knows only the notes. Where the sound changes too, a section is likelier to start.
    private const float SoundWeight = 0.4f;
    private const float SoundReachSeconds = 6;
    private const float SoundFloor = 0.05f;

    /// <summary>The sections in order and without gaps. A recording with few bars, or none, is one section.</summary>
    public static List<Section> Find(ChordEvidence heard, BeatTrack rhythm, Progression progression)
    {
        List<int> barEdges = BarEdges(rhythm.Beats);
        if (barEdges.Count <= FewestBars)
        {
            return heard.DurationSeconds > 0 ? [new Section(0, heard.DurationSeconds, SectionLabels.Letter(0))] : [];
        }

        var form = new FormEvidence(new FormFeatures(progression, barEdges), FormModel.Bundled.Networks);
        var barSeconds = new double[barEdges.Count - 1];
        for (int bar = 0; bar < barSeconds.Length; bar++)
        {
            barSeconds[bar] = progression.Chroma.EdgeSeconds[barEdges[bar]];
        }

        float[] starts = [.. form.StartLogOdds];
        Simd.AddScaled(starts, SoundChanges(heard, barSeconds), SoundWeight, StartBonus);
        List<int> edges = Divide(starts, FormModel.Bundled.LengthLogProbabilities);
        string[] labels = SectionLabels.Of(edges, SectionGroups.Of(edges, form), form);
        return [.. labels.Select((label, index) => new Section(
            index == 0 ? 0 : barSeconds[edges[index]],
            index == labels.Length - 1 ? heard.DurationSeconds : barSeconds[edges[index + 1]], label))];
    }

    /// <summary>The first beat of each bar, and the beat after the last. A pickup belongs to no bar.</summary>
    private static List<int> BarEdges(IReadOnlyList<Beat> beats) =>
        [.. Enumerable.Range(0, beats.Count).Where(beat => beats[beat].NumberInBar == 1), beats.Count];

    /// <summary>How much the spectrum changes at each bar line, in deviations from what is usual in this recording.</summary>
    private static float[] SoundChanges(ChordEvidence heard, double[] barSeconds)
    {
        float[] changes = new float[barSeconds.Length], before = new float[heard.Timbre.Width], after = new float[before.Length];
        for (int bar = 0; bar < changes.Length; bar++)
        {
            heard.Timbre.Mean(Math.Max(0, barSeconds[bar] - SoundReachSeconds), barSeconds[bar], before);
            heard.Timbre.Mean(barSeconds[bar], Math.Min(heard.DurationSeconds, barSeconds[bar] + SoundReachSeconds), after);
            float floor = (SoundFloor * (Simd.Max(before) + Simd.Max(after))) + 1e-12f;
            for (int band = 0; band < before.Length; band++)
            {
                changes[bar] += Math.Abs(MathF.Log((after[band] + floor) / (before[band] + floor)));
            }

            changes[bar] = MathF.Log(changes[bar] + 0.5f);
        }

        // A machine's loop hardly changes, and what little it does means nothing.
        const float LeastDeviation = 0.2f;
        float scale = 1 / Math.Max(LeastDeviation, Simd.Deviation(changes));
        Simd.AddScaled(changes, changes, scale - 1, -scale * Simd.Sum(changes) / changes.Length);
        return changes;
    }

    /// <summary>The first bar of each section, and the bar after the last, by a semi-Markov Viterbi search.</summary>
    private static List<int> Divide(float[] starts, float[] lengthLogProbabilities)
    {
        var scores = new float[starts.Length + 1];
        var previous = new int[scores.Length];
        for (int end = 1; end < scores.Length; end++)
        {
            scores[end] = float.NegativeInfinity;
            for (int start = Math.Max(0, end - FormModel.MaxSectionBars); start < end; start++)
            {
                float score =
                    scores[start] + (start > 0 ? starts[start] : 0) + (LengthWeight * lengthLogProbabilities[end - start]);
                (scores[end], previous[end]) = score > scores[end] ? (score, start) : (scores[end], previous[end]);
            }
        }

        List<int> edges = [starts.Length];
        while (edges[^1] > 0)
        {
            edges.Add(previous[edges[^1]]);
        }

        edges.Reverse();
        return edges;
    }
}
