namespace Solfa.Training;

/// <summary>A few bars of a band or an orchestra without a tune: chords, bass and drums.</summary>
internal static class RenderedBacking
{
    private const double Seconds = 6;
    private const int Kick = 36, Snare = 38, ClosedHat = 42, Ride = 51;

    private static readonly int[] ChordPrograms =
        [0, 0, 1, 4, 16, 18, 21, 24, 25, 25, 27, 29, 30, 46, 48, 48, 49, 50, 61, 88, 89, 90];
    private static readonly int[] BassPrograms = [32, 33, 34, 35, 38, 39, 42, 43];
    private static readonly int[][] Shapes = [[0, 4, 7], [0, 3, 7], [0, 4, 7, 10], [0, 3, 7, 10], [0, 4, 7, 11], [0, 7]];

    public static Stem Play(Sampler sampler, Random random)
    {
        double beat = 60 / random.Uniform(65, 165);
        int[] programs = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Pick(ChordPrograms))];
        (int bass, bool hasBass, bool hasDrums) = (random.Pick(BassPrograms), random.Chance(0.8), random.Chance(0.65));
        var notes = new List<SampledNote>();
        for (double bar = 0; bar < Seconds; bar += 4 * beat)
        {
            (int root, int[] shape) = (random.Next(12), random.Pick(Shapes));
            notes.AddRange(programs.SelectMany(program => Comp(program, root, shape, bar, beat, random)));
            for (int eighth = 0; eighth < 8; eighth++)
            {
                double time = bar + (eighth * beat / 2);
                if (hasBass && (eighth % 4 == 0 || random.Chance(0.25)))
                {
                    int lowRoot = 31 + ((root + 5) % 12);
                    notes.Add(new SampledNote(bass, lowRoot, time, beat * random.Uniform(0.5, 1.5), random.Next(80, 115)));
                }

                if (hasDrums)
                {
                    int drum = eighth % 4 == 0 ? Kick : eighth % 4 == 2 ? Snare : random.Chance(0.2) ? random.Next(35, 60) : Ride;
                    notes.Add(new SampledNote(Sampler.Drums, drum, time, 0.1, random.Next(85, 127)));
                    notes.Add(new SampledNote(Sampler.Drums, ClosedHat, time, 0.1, random.Next(50, 110)));
                }
            }
        }

        float[] samples = sampler.Render(notes, Seconds, Stem.Rate);
        Augment.Reverberate(samples, Stem.Rate, random, random.LogUniform(0.3, 2), random.Uniform(-18, 0));
        return new Stem(samples, [], 1);
    }

    /// <summary>One bar of a chord: held, struck in rhythm, or broken.</summary>
    private static IEnumerable<SampledNote> Comp(int program, int root, int[] shape, double bar, double beat, Random random)
    {
        int lowest = random.Next(46, 64), strokes = random.Pick([1, 1, 2, 4, 8]), velocity = random.Next(60, 100);
        bool isBroken = strokes == 8 && random.Chance(0.6);
        int[] keys = [.. Enumerable.Range(lowest, random.Next(12, 20)).Where(key => shape.Contains((key - root) % 12))];
        double gap = 4 * beat / strokes, seconds = gap * (isBroken ? 3 : 0.95);
        return
            from stroke in Enumerable.Range(0, strokes)
            from key in isBroken ? [random.Pick(keys)] : keys
            select new SampledNote(program, key, bar + (stroke * gap) + random.Uniform(0, 0.02), seconds, velocity);
    }
}
