namespace Solfa.Training;

/// <summary>
/// The genre set's training records, as a first melody network hears them. A record counts as sung or as instrumental by how
/// much of its lead that network takes for a voice, weighed against what its genre makes likely. That is how the network can
/// unlearn its own mistakes: the violin that it took for a singer, and the singer that it doubted.
/// </summary>
internal sealed class SelfLabeledSongs
{
    private const int MostSamples = 25 * Stem.Rate;
    private const double LeastLeadShare = 0.2;

    // A stretch of the line is labelled as a whole, so that its sure frames vouch for its doubtful ones.
    private const float LeastFrameConfidence = 0.25f;
    private const float LeastStretchConfidence = 0.6f;
    private const float LeastStretchSung = 0.4f;
    private const float SurelyPlayed = 0.07f;
    private const int LeastStretchFrames = 4;

    public SelfLabeledSongs(TrainingContext context, SalienceModel teacher)
    {
        Stem[] records = context.Stems("lead-records", _ =>
            context.Corpus.TrainingRows("genre").Select(row => Label(row, teacher)).OfType<Stem>());
        Stem[] flutes = context.Stems("lead-flutes", _ => context.Corpus.TrainingRows("instrument")
            .Where(row => row.Label == "dizi").Where((_, index) => index % 6 == 0).Select(row => new Stem(Opening(row), [], 1)));
        Sung = Array.FindAll(records, record => record.Midi.Length > 0);
        Instrumental = [.. records.Where(record => record.Midi.Length == 0), .. flutes];
        Console.WriteLine($"{Sung.Length} sung records, {Instrumental.Length} instrumental");
    }

    public Stem[] Sung { get; }

    public Stem[] Instrumental { get; }

    /// <summary>The sung shares of a lead under which a record is instrumental, and over which it is a song.</summary>
    private static (double Instrumental, double Song) LimitsOf(string genre) => genre switch
    {
        "classical" => (0.42, 1),
        "jazz" => (0.35, 0.85),
        "electronic" => (0.15, 0.8),
        _ => (0.05, 0.5),
    };

    private static float[] Opening(CorpusRow row)
    {
        float[] samples = Corpus.Load(row.AudioPath, Stem.Rate);
        return samples[..Math.Min(samples.Length, MostSamples)];
    }

    /// <summary>A song with its labels, an instrumental without any, or null where it could be either.</summary>
    private static Stem? Label(CorpusRow row, SalienceModel teacher)
    {
        float[] samples = Opening(row);
        Lead lead = Pipeline.Run(
            AudioSource.FromSamples(samples, Stem.Rate),
            new LeadAnalyzer<Lead>(teacher, MelodyModel.Smoothing, maxThreads: 1, heard => heard));
        float[] sung = [.. lead.Traits.Where((_, frame) => lead.Track.Frames[frame].IsPitched).Select(traits => traits.Sung)];
        double sungShare = sung.DefaultIfEmpty().Average();
        (double instrumental, double song) = LimitsOf(row.Label);
        return sungShare < instrumental ? new Stem(samples, [], 1)
            : sungShare > song && sung.Length > LeastLeadShare * lead.Traits.Count
                ? new Stem(samples, VoiceOf(lead), teacher.Layout.HopSamples)
                : null;
    }

    private static float[] VoiceOf(Lead lead)
    {
        PitchFrame[] frames = [.. lead.Track.Frames];
        float[] sung = [.. lead.Traits.Select(traits => traits.Sung)];
        float[] labels = [.. frames.Zip(sung, (frame, isSung) =>
            frame.Confidence < LeastFrameConfidence || isSung < SurelyPlayed ? Stem.Unpitched : Stem.Unknown)];
        for (int start = 0, end; start < frames.Length; start = end)
        {
            end = start + 1;
            while (end < frames.Length && IsJoined(frames[end - 1], frames[end]))
            {
                end++;
            }

            bool isVoice = end - start >= LeastStretchFrames && sung[start..end].Average() >= LeastStretchSung
                && frames[start..end].Average(frame => frame.Confidence) >= LeastStretchConfidence;
            for (int frame = start; isVoice && frame < end; frame++)
            {
                labels[frame] = frames[frame].Pitch is { } pitch ? (float)pitch.Midi : Stem.Unknown;
            }
        }

        return labels;
    }

    private static bool IsJoined(PitchFrame before, PitchFrame after) =>
        Math.Min(before.Confidence, after.Confidence) >= LeastFrameConfidence
        && Math.Abs(12 * Math.Log2(after.GuessHertz / before.GuessHertz)) < 2;
}
