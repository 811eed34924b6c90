namespace Solfa.Training;

/// <summary>
/// Real singers and real bands, model-labelled: a first network listens to the genre set's training records. Where it hears no
/// voice the record is a band, and where it hears much, what it takes out is a singer (Wang and others, ICASSP 2021).
/// </summary>
internal sealed class SelfLabeledRecords
{
    private const double RecordSeconds = 24;
    private const double MostVoiceInBand = 0.02;
    private const double LeastVoiceInSong = 0.25;

    private static readonly int Rate = VoiceModel.Layout.SampleRate, ClipSamples = 4 * Rate;

    public SelfLabeledRecords(Corpus corpus, VoiceModel teacher)
    {
        IEnumerable<CorpusRow> songs =
            corpus.TrainingRows("genre").Where(row => row is { Set: "eight-genres", Label: not ("classical" or "electronic") });
        foreach (CorpusRow row in songs)
        {
            float[] record = Accompaniments.Load(row.AudioPath, RecordSeconds);
            using var separated = new RemixedSource(
                AudioSource.FromSamples(record, Rate), new VoiceSeparator(teacher, Rate, channels: 1, maxThreads: 1), 0, 1, null);
            float[] voice = Pipeline.ReadAll(separated, Rate);
            for (int start = 0; start + ClipSamples <= record.Length; start += ClipSamples / 2)
            {
                Range clip = start..(start + ClipSamples);
                double share = Math.Pow(Augment.Rms(voice.AsSpan(clip)) / Augment.Rms(record.AsSpan(clip)), 2);
                if (share < MostVoiceInBand)
                {
                    Bands.Add(record[clip]);
                }
                else if (share > LeastVoiceInSong && row.Label != "jazz")
                {
                    // In jazz it is too often a saxophone.
                    Voices.Add(voice[clip]);
                    Augment.Normalize(Voices[^1], 1);
                }
            }
        }

        Console.WriteLine($"{Voices.Count} clips of singers, {Bands.Count} of bands");
    }

    public List<float[]> Voices { get; } = [];

    public List<float[]> Bands { get; } = [];
}
