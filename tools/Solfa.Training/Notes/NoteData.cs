using System.Runtime.InteropServices;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>
/// What the note network learns from and is checked on. One SoundFont and two karaoke singers are always left out.
/// </summary>
internal sealed class NoteData
{
    private const int ValidationEvery = 6;

    // The network sees zeros beyond either end of a recording, and so it does in training.
    private const int SilentFramesBetweenTakes = 30;

    private readonly TrainingContext _context;
    private readonly string _variant;
    private readonly ILookup<bool, NoteTake> _sung;

    /// <param name="context">The corpus and the work folder.</param>
    /// <param name="holdsOut">Whether every sixth sight-singing take is kept for <see cref="Validation"/>.</param>
    public NoteData(TrainingContext context, bool holdsOut)
    {
        (_context, _variant) = (context, holdsOut ? "check" : "all");
        _sung = context.Corpus.TrainingRows("notes").Index()
            .ToLookup(row => holdsOut && row.Index % ValidationEvery == 3, row => NoteTake.Load(context.Corpus, row.Item));
    }

    private KaraokeClip[] Clips => field ??= KaraokeClip.LoadAll(_context.Corpus);

    /// <summary>Sight-singing as it was recorded, and transposed and rerecorded.</summary>
    public float[] SightSinging() => Cached($"sight-singing-{_variant}", random => _sung[false].SelectMany(take =>
        Enumerable.Range(0, 7).Select(_ => Vary(take.Bend(random, random.Uniform(-6, 4), ornamentChance: 0), random))
            .Append(NoteExample.Of(take))));

    /// <summary>The same voices, edited into quicker and more ornate songs.</summary>
    public float[] EditedSinging() => Cached($"edited-singing-{_variant}", random => _sung[false].SelectMany(take =>
        Enumerable.Range(0, 6).Select(_ => Vary(Edit(take, random), random))));

    public float[] SyntheticSinging() => Cached("synthetic-singing", random => Enumerable.Range(0, 600)
        .Select(_ => Vary(new SyntheticSinger(random).Sing(seconds: 7), random)));

    public float[] Instruments() => Cached("instruments", random => Sampler.TrainingFonts.Select(_context.OpenSampler)
        .SelectMany(sampler => Enumerable.Range(0, 110)
            .Select(_ => random.Pick(random.Chance(0.7) ? InstrumentLeads.Leads : InstrumentLeads.Others))
            .Select(instrument => Vary(PlayedTunes.Play(sampler, instrument, random), random))));

    /// <summary>Songs with words, which a first model labels.</summary>
    public float[] Karaoke(Func<NoteModel> trainTeacher) => Cached($"karaoke-{_variant}", random =>
    {
        NoteModel teacher = trainTeacher();
        return Clips.Where((clip, index) => !clip.IsValidation && index % 3 != 0)
            .Select(clip => new NoteTake(clip.Voice.Samples, []))
            .Select(take => Vary(take with { Notes = NoteExample.Of(take).Transcribe(teacher) }, random));
    });

    public (string Name, NoteExample[] Examples)[] Validation()
    {
        var random = new Random(0);
        Sampler sampler = _context.OpenSampler(Sampler.HeldOutFont);
        NoteTake[] played = [.. InstrumentLeads.Leads.Select(instrument => PlayedTunes.Play(sampler, instrument, random))];
        static NoteExample[] Alone(IEnumerable<NoteTake> takes) => [.. takes.Select(NoteExample.Of)];
        return
        [
            ("sung", Alone(_sung[true])),
            ("edited", Alone(_sung[true].Select(take => Edit(take, random)))),
            ("synthetic", Alone(Enumerable.Range(0, 30).Select(_ => new SyntheticSinger(random).Sing(seconds: 7)))),
            ("played", Alone(played)),
        ];
    }

    private static NoteTake Edit(NoteTake take, Random random) =>
        (random.Chance(0.7) ? take.Hasten(random) : take)
            .Bend(random, random.Uniform(-8, 3), ornamentChance: random.Uniform(0.3, 0.9));

    private static NoteExample Vary(NoteTake take, Random random) =>
        NoteExample.Of(random.Chance(0.85) ? take.Rerecord(random) : take);

    /// <summary>
    /// The labelled frames of some examples, end to end. Tracking them is the slow part of training, so they are kept.
    /// </summary>
    private float[] Cached(string name, Func<Random, IEnumerable<NoteExample>> render)
    {
        string path = _context.WorkPath($"notes-{name}-{_context.Seed}.frames");
        if (!File.Exists(path))
        {
            AtomicFile.Write(path, stream =>
            {
                foreach (NoteExample example in render(new Random(_context.Seed + name.Sum(letter => letter))))
                {
                    stream.Write(MemoryMarshal.AsBytes(example.ToLabeledFrames().AsSpan()));
                    stream.Write(new byte[SilentFramesBetweenTakes * NoteTrainer.Stride * sizeof(float)]);
                }
            });
        }

        using FileStream file = File.OpenRead(path);
        var frames = new float[file.Length / sizeof(float)];
        file.ReadExactly(MemoryMarshal.AsBytes(frames.AsSpan()));
        Console.WriteLine($"{name}: {frames.Length / NoteTrainer.Stride * NoteCues.HopSeconds:F0} s");
        return frames;
    }
}
