using System.Runtime.InteropServices;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>The measured clips of each source, cached in the work folder.</summary>
internal sealed class InstrumentData(TrainingContext context)
{
    private const int TrainingClips = 180, ValidationClips = 24, Accompaniments = 200;
    private const double AccompaniedShare = 0.35;

    // An FM chip sounds little like the instruments, so it gets a smaller part.
    public const string SyntheticFont = "OPL-3_FM_128M.sf2";

    private float[][] Backings => field ??= RenderBackings();

    /// <summary>Clips that went through a <see cref="RandomStudio"/>.</summary>
    public IEnumerable<InstrumentExample> Training(string source) =>
        Cached(source, source == SyntheticFont ? TrainingClips / 4 : TrainingClips, augment: true)
            .Where(example => example.Frames.Length > 0);

    /// <summary>Clips as they are.</summary>
    public IReadOnlyList<InstrumentExample> Validation(string source) => Cached(source, ValidationClips, augment: false);

    private List<InstrumentExample> Cached(string source, int count, bool augment)
    {
        string path = context.WorkPath($"instrument-{source}-{(augment ? "training" : "validation")}-{context.Seed}.frames");
        if (!File.Exists(path))
        {
            AtomicFile.Write(path, stream => Measure(source, count, augment, new BinaryWriter(stream)));
            Console.WriteLine($"measured {Path.GetFileName(path)}  cpu {Environment.CpuUsage.TotalTime.TotalSeconds:F0} s");
        }

        using var reader = new BinaryReader(File.OpenRead(path));
        List<InstrumentExample> examples = [];
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            examples.Add(new(source, reader.ReadString(), reader.ReadBoolean(), new HarmonicFrame[reader.ReadInt32()]));
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(examples[^1].Frames.AsSpan()));
        }

        return examples;
    }

    private void Measure(string source, int count, bool augment, BinaryWriter writer)
    {
        var random = new Random(source.Aggregate(context.Seed + count, (seed, letter) => unchecked((31 * seed) + letter)));
        var (studio, meter) = (new RandomStudio(random), new HarmonicMeter());
        foreach (LabeledClip clip in new InstrumentSources(context, random).Draw(source, count))
        {
            bool isAccompanied =
                augment && clip.IsPhrase && InstrumentExample.IsSustained(clip.Label) && random.Chance(AccompaniedShare);
            HarmonicFrame[] frames = meter.Measure(augment
                ? studio.Record(clip, isAccompanied ? random.Pick(Backings) : null)
                : RandomStudio.Unchanged(clip.Samples));
            writer.Write(clip.Label);
            writer.Write(isAccompanied);
            writer.Write(frames.Length);
            writer.Write(MemoryMarshal.AsBytes(frames.AsSpan()));
        }
    }

    private float[][] RenderBackings()
    {
        var player = new GeneralMidiPlayer(context.OpenSampler(Sampler.TrainingFonts[0]), new Random(context.Seed));
        return [.. Enumerable.Range(0, Accompaniments).Select(_ => RandomStudio.Unchanged(player.Accompaniment()))];
    }
}
