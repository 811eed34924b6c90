namespace Solfa;

/// <summary>A quick look at the opening of a recording, to tell which features suit a collection.</summary>
public sealed class SoundProbe
{
    private const int Rate = 24_000;
    private const double OpeningSeconds = 15;
    private const double MaxNoteSeconds = 10;
    private const double MinMusicSeconds = 3;
    private const float MusicPersistence = 0.1f;
    private const double MinHeldSeconds = 0.25;
    private const double MinHeldEnergyShare = 0.5;
    private const double MaxDriftSemitones = 0.8;
    private const double MinNoteShare = 0.55;
    private const double MinMusicShare = 0.5;

    private readonly bool _isMusic, _holdsNote;

    private SoundProbe(double seconds, float notePersistence, bool hasCalls, bool holdsNote) =>
        (_isMusic, _holdsNote) = (seconds >= MinMusicSeconds && (notePersistence > MusicPersistence || !hasCalls), holdsNote);

    private double? ForegroundHertz { get; init; }

    /// <summary>Listens to the first 15 seconds.</summary>
    public static SoundProbe Of(AudioSource audio)
    {
        float[] wholeBand = Pipeline.ReadAll(new Passage(0, OpeningSeconds).Isolate(audio), audio.SampleRate);
        float[] opening = Pipeline.ReadAll(AudioSource.FromSamples(wholeBand, audio.SampleRate), Rate);
        double seconds = (double)opening.Length / Rate;
        var persistence = new MusicAnalyzer(window => [SalienceCues.NotePersistence(window)]);
        return new SoundProbe(
            seconds,
            notePersistence: Pipeline.Run(Replay(), persistence)?[0] ?? 0,
            hasCalls: Pipeline.Run(Replay(), CallFeatures.Instance.CreateAnalyzer()) is not null,
            holdsNote: seconds < MaxNoteSeconds && IsOneNote(opening, PitchTracker.Track(Replay())))
        {
            ForegroundHertz = Foreground.CenterHertz(wholeBand, audio.SampleRate),
        };

        AudioSource Replay() => AudioSource.FromSamples(opening, Rate);
    }

    /// <summary>
    /// Notes for held pitches; music for long recordings of notes that come and go, or of steady sound; or else calls.
    /// </summary>
    public static FeatureKind Choose(IReadOnlyList<SoundProbe> probes)
    {
        if (Share(probe => probe._holdsNote) >= MinNoteShare)
        {
            return FeatureKind.Notes;
        }

        return Share(probe => probe._isMusic) >= MinMusicShare ? FeatureKind.Music : FeatureKind.Calls;

        double Share(Func<SoundProbe, bool> holds) => (double)probes.Count(holds) / probes.Count;
    }

    /// <summary>A sentence on why some features fail on a collection, where listening shows a cause; or else null.</summary>
    public static string? Diagnose(IReadOnlyList<SoundProbe> probes, FeatureKind kind)
    {
        ArgumentNullException.ThrowIfNull(probes);
        FeatureSet features = kind.ToFeatureSet();
        double[] unheard =
            [.. probes.Select(probe => probe.ForegroundHertz ?? 0).Where(hertz => hertz > features.TopHertz).Order()];
        if (unheard.Length > probes.Count / 3)
        {
            return FormattableString.Invariant(
                $"The sound lies near {unheard[unheard.Length / 2] / 1000:F0} kHz, above the {features.TopHertz / 1000:0.#} kHz ")
                + $"that {features.Name} features hear: slow the recordings down, as by saving them with a lower sample rate "
                + "in their headers.";
        }

        return probes.Count > 0 && Choose(probes) is var suited && suited != kind && kind != FeatureKind.Chords
            ? $"The recordings sound as if {suited.ToFeatureSet().Name} features would suit them better than {features.Name}."
            : null;
    }

    /// <summary>
    /// Whether one pitch is held through much of the clip's energy, as it is not in a tune, nor by hum behind calls.
    /// </summary>
    private static bool IsOneNote(float[] clip, PitchTrack track)
    {
        int hop = (int)Math.Round(track.HopSeconds * Rate);
        double needed = MinHeldEnergyShare * Series.Dot(clip, clip), held = 0;
        PitchFrame start = default;
        foreach ((PitchFrame frame, float[] samples) in track.Frames.Zip(clip.Chunk(hop)))
        {
            bool isHeld = frame.IsPitched && start.IsPitched
                && Math.Abs(12 * Math.Log2(frame.Hertz / start.Hertz)) <= MaxDriftSemitones;
            (start, held) = isHeld ? (start, held + Series.Dot(samples, samples)) : (frame, 0);
            if (held > needed && frame.Seconds - start.Seconds >= MinHeldSeconds)
            {
                return true;
            }
        }

        return false;
    }
}
