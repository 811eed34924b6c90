using Microsoft.Win32.SafeHandles;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>The kinds of take in a <see cref="ClipLibrary"/>; see <see cref="TakeMaker"/>.</summary>
internal enum TakeKind
{
    Song,
    Practice,
    RealStrums,
    Pulse,
    Nothing,
}

/// <summary>The clips that the chord and beat networks learn from, rendered once into a file in the work folder.</summary>
internal sealed class ClipLibrary : IDisposable
{
    private const int TrainingRounds = 560;
    private const int ValidationRounds = 12;

    // A round of clips holds so many of each kind, in this order.
    private static readonly TakeKind[] Round =
    [
        .. Enumerable.Repeat(TakeKind.Song, 12), .. Enumerable.Repeat(TakeKind.Practice, 8), .. Enumerable.Repeat(TakeKind.RealStrums, 3),
        TakeKind.Pulse, TakeKind.Nothing,
    ];

    private readonly SafeFileHandle _file;
    private readonly Clip _clip = new();

    public ClipLibrary(TrainingContext context)
    {
        string path = context.WorkPath($"chord-clips-{context.Seed}.bin");
        if (!File.Exists(path))
        {
            AtomicFile.Write(path, stream => Render(context, stream));
        }

        _file = File.OpenHandle(path);
    }

    /// <summary>Clips that are never drawn, with held-out strums and singers. Each is valid until the next is read.</summary>
    public IEnumerable<Clip> Validation => Enumerable.Range(0, ValidationRounds * Round.Length).Select(Read);

    /// <summary>A training clip of one kind, valid until the next is read.</summary>
    public Clip Draw(TakeKind kind, Random random) => Read(
        ((ValidationRounds + random.Next(TrainingRounds)) * Round.Length)
        + random.Next(Array.IndexOf(Round, kind), Array.LastIndexOf(Round, kind) + 1));

    public void Dispose() => _file.Dispose();

    /// <summary>Works through the SoundFonts one at a time, so that only one's notes are in memory.</summary>
    private static void Render(TrainingContext context, Stream stream)
    {
        var random = new Random(context.Seed);
        var recorded = new RecordedInstruments(context.Corpus);
        var recordings = new Recordings(context.Corpus, isValidation: false);
        var clip = new Clip();
        foreach ((int index, string font) in Sampler.TrainingFonts.Index())
        {
            // The last font's notes are old, so they would otherwise linger beside the next one's.
            GC.Collect();
            var orchestra = new Orchestra(context.OpenSampler(font), recorded, random);
            Write(orchestra, new Recordings(context.Corpus, isValidation: true), index == 0 ? ValidationRounds : 0);
            Write(orchestra, recordings, TrainingRounds / Sampler.TrainingFonts.Length);
            Console.WriteLine($"rendered with {font}  cpu {Environment.CpuUsage.TotalTime.TotalSeconds:F0} s");
        }

        void Write(Orchestra orchestra, Recordings real, int rounds)
        {
            var maker = new TakeMaker(orchestra, real, Room.Slack * (Clip.Seconds + 0.1));
            foreach (TakeKind kind in Enumerable.Repeat(Round, rounds).SelectMany(round => round))
            {
                clip.Fill(Room.Record(maker.Make(kind, random), random));
                stream.Write(clip.Bytes);
            }
        }
    }

    private Clip Read(int index) => RandomAccess.Read(_file, _clip.Bytes, (long)index * _clip.Bytes.Length) == _clip.Bytes.Length
        ? _clip
        : throw new InvalidDataException("The cached clips are from another version of the recipe; delete them.");
}
