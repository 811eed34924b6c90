using System.Runtime.InteropServices;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>What the note network learns from and is checked on. Every sixth sight-singing take is held out, as is one SoundFont.</summary>
internal sealed class NoteData
{
    private const int ValidationEvery = 6;
    private const double MixChance = 0.45;

    private readonly TrainingContext _context;
    private readonly ILookup<bool, NoteTake> _sung;

    public NoteData(TrainingContext context)
    {
        _context = context;
        _sung = context.Corpus.TrainingRows("notes").Index()
            .ToLookup(row => row.Index % ValidationEvery == 3, row => NoteTake.Load(context.Corpus, row.Item));
    }

    private KaraokeClip[] Karaoke => field ??= KaraokeClip.LoadAll(_context.Corpus);

    private Stem[] Backings => field ??=
    [
        .. Karaoke.Where((clip, index) => !clip.IsValidation && index % 2 == 0).Select(clip => clip.Backing),
        .. _context.Stems("notes-bands", random =>
            Enumerable.Repeat(_context.OpenSampler(Sampler.TrainingFonts[0]), 60).Select(sampler => RenderedBacking.Play(sampler, random))),
    ];

    /// <summary>Sight-singing as it was recorded, and transposed and rerecorded.</summary>
    public float[] SightSinging() => Cached("sight-singing", random => _sung[false].SelectMany(take => Enumerable.Range(0, 4)
        .Select(_ => Vary(take.Bend(random, random.Uniform(-7, 4), ornamentChance: 0), random)).Append(NoteExample.Of(take, asMix: false))));

    /// <summary>The same voices, edited into quicker and more ornate songs.</summary>
    public float[] EditedSinging() => Cached("edited-singing", random => _sung[false].SelectMany(take => Enumerable.Range(0, 6)
        .Select(_ => Vary(Edit(take, random), random))));

    public float[] SyntheticSinging() => Cached("synthetic-singing", random => Enumerable.Range(0, 600)
        .Select(_ => Vary(new SyntheticSinger(random).Sing(seconds: 7), random)));

    public float[] Instruments() => Cached("instruments", random => Sampler.TrainingFonts.Select(_context.OpenSampler)
        .SelectMany(sampler => Enumerable.Range(0, 110).Select(_ => random.Chance(0.7)
            ? Vary(PlayedTunes.Play(sampler, random.Pick(InstrumentLeads.Leads), random), random)
            : NoteExample.Of(PlayedTunes.Play(sampler, random.Pick(InstrumentLeads.Others), random).Rerecord(random), asMix: false))));

    public (string Name, NoteExample[] Examples)[] Validation()
    {
        var random = new Random(0);
        Stem[] backings = [.. Karaoke.Where(clip => clip.IsValidation).Select(clip => clip.Backing)];
        Sampler sampler = _context.OpenSampler(Sampler.HeldOutFont);
        NoteTake[] played = [.. InstrumentLeads.Leads.Select(instrument => PlayedTunes.Play(sampler, instrument, random))];
        NoteExample[] Alone(IEnumerable<NoteTake> takes) => [.. takes.Select(take => NoteExample.Of(take, asMix: false))];
        NoteExample[] Mixed(IEnumerable<NoteTake> takes) => [.. takes.Select(take => NoteExample.Of(take.Accompany(backings, random, 0), asMix: true))];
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
        (random.Chance(0.7) ? take.Hasten(random) : take).Bend(random, random.Uniform(-8, 3), ornamentChance: random.Uniform(0.3, 0.9));

    private NoteExample Vary(NoteTake take, Random random)
    {
        bool isAboveBass = take.Notes.All(note => note.Pitch.Midi is > 37 and < 95), asMix = isAboveBass && random.Chance(MixChance);
        take = random.Chance(0.85) ? take.Rerecord(random) : take;
        return NoteExample.Of(asMix && random.Chance(0.85) ? take.Accompany(Backings, random, random.Uniform(-12, 2)) : take, asMix);
    }

    /// <summary>The labelled frames of some examples, end to end. Tracking them is the slow part of training, so they are kept.</summary>
    private float[] Cached(string name, Func<Random, IEnumerable<NoteExample>> render)
    {
        string path = _context.WorkPath($"notes-{name}.frames");
        if (!File.Exists(path))
        {
            AtomicFile.Write(path, stream =>
            {
                foreach (NoteExample example in render(new Random(_context.Seed + name.Sum(letter => letter))))
                {
                    stream.Write(MemoryMarshal.AsBytes(example.ToLabeledFrames().AsSpan()));
                    stream.Write(new byte[NoteRecipe.SilentFramesBetweenTakes * NoteRecipe.Stride * sizeof(float)]);
                }
            });
        }

        using FileStream file = File.OpenRead(path);
        var frames = new float[file.Length / sizeof(float)];
        file.ReadExactly(MemoryMarshal.AsBytes(frames.AsSpan()));
        Console.WriteLine($"{name}: {frames.Length / NoteRecipe.Stride * NoteCues.HopSeconds:F0} s, cpu {Environment.CpuUsage.TotalTime.TotalSeconds:F0} s");
        return frames;
    }
}
