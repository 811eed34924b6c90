using System.Runtime.InteropServices;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>
/// What the note network learns from and is checked on. One SoundFont and two karaoke singers are always left out.
/// </summary>
internal sealed class NoteData
{
    private const int ValidationEvery = 6;
    private const double MixChance = 0.45;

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

    private Stem[] Backings => field ??=
    [
        .. Clips.Where((clip, index) => !clip.IsValidation && index % 2 == 0).Select(clip => clip.Backing),
        .. _context.Stems("notes-bands", random =>
            Enumerable.Repeat(_context.OpenSampler(Sampler.TrainingFonts[0]), 60)
                .Select(sampler => RenderedBacking.Play(sampler, random))),
    ];

    /// <summary>Sight-singing as it was recorded, and transposed and rerecorded.</summary>
    public float[] SightSinging() => Cached($"sight-singing-{_variant}", random => _sung[false].SelectMany(take =>
        Enumerable.Range(0, 7).Select(_ => Vary(take.Bend(random, random.Uniform(-6, 4), ornamentChance: 0), random))
            .Append(NoteExample.Of(take, asMix: false))));

    /// <summary>The same voices, edited into quicker and more ornate songs.</summary>
    public float[] EditedSinging() => Cached($"edited-singing-{_variant}", random => _sung[false].SelectMany(take =>
        Enumerable.Range(0, 6).Select(_ => Vary(Edit(take, random), random))));

    public float[] SyntheticSinging() => Cached("synthetic-singing", random => Enumerable.Range(0, 600)
        .Select(_ => Vary(new SyntheticSinger(random).Sing(seconds: 7), random)));

    public float[] Instruments() => Cached("instruments", random => Sampler.TrainingFonts.Select(_context.OpenSampler)
        .SelectMany(sampler => Enumerable.Range(0, 110).Select(_ => random.Chance(0.7)
            ? Vary(PlayedTunes.Play(sampler, random.Pick(InstrumentLeads.Leads), random), random)
            : NoteExample.Of(
                PlayedTunes.Play(sampler, random.Pick(InstrumentLeads.Others), random).Rerecord(random), asMix: false))));

    /// <summary>
    /// Songs with words, which a first model labels from the voice alone. Most are then heard over their own backing.
    /// </summary>
    public float[] Karaoke(Func<NoteModel> trainTeacher) => Cached($"karaoke-{_variant}", random =>
    {
        NoteModel teacher = trainTeacher();
        return Clips.Where((clip, index) => !clip.IsValidation && index % 3 != 0).Select(clip =>
        {
            var take = new NoteTake(clip.Voice.Samples, []);
            take = (take with { Notes = NoteExample.Of(take, asMix: false).Transcribe(teacher) }).Rerecord(random);
            return random.Chance(0.7)
                ? NoteExample.Of(take.Accompany([clip.Backing], random, random.Uniform(-8, 1)), asMix: true)
                : NoteExample.Of(take, asMix: false);
        });
    });

    public (string Name, NoteExample[] Examples)[] Validation()
    {
        var random = new Random(0);
        Stem[] backings = [.. Clips.Where(clip => clip.IsValidation).Select(clip => clip.Backing)];
        Sampler sampler = _context.OpenSampler(Sampler.HeldOutFont);
        NoteTake[] played = [.. InstrumentLeads.Leads.Select(instrument => PlayedTunes.Play(sampler, instrument, random))];
        NoteExample[] Alone(IEnumerable<NoteTake> takes) => [.. takes.Select(take => NoteExample.Of(take, asMix: false))];
        NoteExample[] Mixed(IEnumerable<NoteTake> takes) =>
            [.. takes.Select(take => NoteExample.Of(take.Accompany(backings, random, 0), asMix: true))];
        return
        [
            ("sung", Alone(_sung[true])),
            ("sung-mix", Mixed(_sung[true])),
            ("edited", Alone(_sung[true].Select(take => Edit(take, random)))),
            ("synthetic", Alone(Enumerable.Range(0, 30).Select(_ => new SyntheticSinger(random).Sing(seconds: 7)))),
            ("played", Alone(played)),
            ("played-mix", Mixed(played)),
        ];
    }

    private static NoteTake Edit(NoteTake take, Random random) =>
        (random.Chance(0.7) ? take.Hasten(random) : take)
            .Bend(random, random.Uniform(-8, 3), ornamentChance: random.Uniform(0.3, 0.9));

    private NoteExample Vary(NoteTake take, Random random)
    {
        bool isAboveBass = take.Notes.All(note => note.Pitch.Midi is > 37 and < 95);
        bool asMix = isAboveBass && random.Chance(MixChance);
        take = random.Chance(0.85) ? take.Rerecord(random) : take;
        return NoteExample.Of(
            asMix && random.Chance(0.85) ? take.Accompany(Backings, random, random.Uniform(-12, 2)) : take, asMix);
    }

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
