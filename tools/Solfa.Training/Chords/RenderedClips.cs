namespace Solfa.Training;

/// <summary>The rendered takes and real strums that the chord and beat networks learn from.</summary>
internal sealed class RenderedClips(TrainingContext context) : IDisposable
{
    private const int TrainingRounds = 280;
    private const int ValidationRounds = 3;

    private static readonly (TakeKind Kind, int Count)[] TakesPerRound =
    [
        (TakeKind.Song, 18), (TakeKind.PopSong, 3), (TakeKind.Guitarist, 1), (TakeKind.Classical, 5), (TakeKind.Practice, 9),
        (TakeKind.RealStrums, 3), (TakeKind.Drill, 4), (TakeKind.Riff, 2), (TakeKind.Pulse, 2), (TakeKind.Nothing, 1),
    ];

    private static readonly TakeKind[] Round = [.. TakesPerRound.SelectMany(takes => Enumerable.Repeat(takes.Kind, takes.Count))];

    private readonly ClipFile _clips = new(context, "rendered", Render(context));

    /// <summary>Clips that are never drawn, with held-out strums and singers. Each is valid until the next is read.</summary>
    public IEnumerable<Clip> Validation => Enumerable.Range(0, ValidationRounds * Round.Length).Select(_clips.Read);

    /// <summary>A training clip of one kind, valid until the next is read.</summary>
    public Clip Draw(TakeKind kind, Random random) => _clips.Read(
        ((ValidationRounds + random.Next(TrainingRounds)) * Round.Length)
        + random.Next(Array.IndexOf(Round, kind), Array.LastIndexOf(Round, kind) + 1));

    public void Dispose() => _clips.Dispose();

    private static IEnumerable<Take> Render(TrainingContext context)
    {
        var random = new Random(context.Seed);
        var training = new Recordings(context.Corpus, isValidation: false);
        var heldOut = new Recordings(context.Corpus, isValidation: true);
        int roundsPerFont = TrainingRounds / Sampler.TrainingFonts.Length;
        return Orchestra.ForEachTrainingFont(context, random).SelectMany((orchestra, index) =>
            Rounds(orchestra, heldOut, index == 0 ? ValidationRounds : 0).Concat(Rounds(orchestra, training, roundsPerFont)));

        IEnumerable<Take> Rounds(Orchestra orchestra, Recordings real, int rounds)
        {
            var maker = new TakeMaker(orchestra, real, context.Scores, Room.TakeSeconds);
            return Enumerable.Repeat(Round, rounds).SelectMany(round => round)
                .Select(kind => Room.Record(maker.Make(kind, random), random));
        }
    }
}
