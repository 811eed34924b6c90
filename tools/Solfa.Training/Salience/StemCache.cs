using System.Runtime.InteropServices;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>Keeps pools of rendered stems in the work folder, because rendering them takes a minute of every run.</summary>
internal static class StemCache
{
    /// <summary>
    /// Reads a pool, or renders it from a seed of its own, so that a run is the same with or without the cache.
    /// </summary>
    public static Stem[] Stems(this TrainingContext context, string name, Func<Random, IEnumerable<Stem>> render)
    {
        string path = context.WorkPath($"{name}-{context.Seed}.stems");
        if (!File.Exists(path))
        {
            var random = new Random(context.Seed + name.Sum(letter => letter));
            AtomicFile.Write(path, stream => Write(new BinaryWriter(stream), render(random)));
        }

        using var reader = new BinaryReader(File.OpenRead(path));
        var stems = new List<Stem>();
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            stems.Add(new Stem(ReadFloats(reader), ReadFloats(reader), reader.ReadInt32())
            {
                OnsetSeconds = reader.ReadBoolean() ? ReadFloats(reader) : null,
            });
        }

        return [.. stems];
    }

    private static void Write(BinaryWriter writer, IEnumerable<Stem> stems)
    {
        foreach (Stem stem in stems)
        {
            WriteFloats(writer, stem.Samples);
            WriteFloats(writer, stem.Midi);
            writer.Write(stem.StepSamples);
            writer.Write(stem.OnsetSeconds is not null);
            if (stem.OnsetSeconds is not null)
            {
                WriteFloats(writer, stem.OnsetSeconds);
            }
        }
    }

    private static void WriteFloats(BinaryWriter writer, float[] values)
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private static float[] ReadFloats(BinaryReader reader)
    {
        var values = new float[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
