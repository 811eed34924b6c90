namespace Solfa.Training;

/// <summary>Measures the bundled chord and beat models on rendered music.</summary>
internal abstract class ChordMeasurement(string name, string description, string font) : Recipe(name, description)
{
    public override void Run(TrainingContext context)
    {
        Sampler sampler = context.OpenSampler(font);
        foreach (string line in SoloTest.Run(sampler, new Random(context.Seed)))
        {
            Console.WriteLine($"solo, {line}");
        }

        Console.WriteLine(PowerChordTest.Run(sampler));
        var live = new LiveTest(sampler);
        foreach (ChordMethod method in Enum.GetValues<ChordMethod>())
        {
            Console.WriteLine($"live test, {method}: {live.Run(method)}");
        }

        Console.WriteLine($"chords on each beat, {SongTest.Plain(sampler, withBand: false)}");
        Console.WriteLine($"with bass and drums, {SongTest.Plain(sampler, withBand: true)}");
        var recordings = new Recordings(context.Corpus, isValidation: true);
        string varied = SongTest.Varied(new Orchestra(sampler), recordings, context.Scores, new Random(-1 - context.Seed));
        Console.WriteLine($"varied arrangements, {varied}");
    }
}

internal sealed class MeasureChords() : ChordMeasurement(
    "measure-chords", "Measure chords, live and in songs, and tempo, with the SoundFont that no model trains on.",
    Sampler.HeldOutFont);

internal sealed class ValidateChords() : ChordMeasurement(
    "validate-chords", "The same on new music with a training SoundFont, for choosing settings.", Sampler.TrainingFonts[2]);
