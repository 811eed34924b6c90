namespace Solfa.Training;

/// <summary>
/// Plays POP909's arrangements as a band without a singer. Instruments often take the tune, and must not be removed.
/// </summary>
internal sealed class RenderedBands
{
    private const int Kick = 36, Snare = 38, ClosedHat = 42, OpenHat = 46, Crash = 49, Ride = 51;

    private static readonly int Rate = VoiceModel.Layout.SampleRate;

    private readonly Lazy<Piece>[] _songs, _strums;
    private readonly SampleBanks _banks;
    private readonly SampleBank[] _kits, _basses, _pads, _synthesizers, _electricGuitars;

    public RenderedBands(TrainingContext context)
    {
        _songs = [.. context.Scores.Pop909.Take(200)];
        _strums = [.. context.Scores.GuitarSet.Where((_, index) => index % 3 == 0)];
        _banks = new SampleBanks(context, Rate);
        _kits = _banks.Programs(35, 57, isSustained: false, [Sampler.Drums]);
        _basses = _banks.Programs(28, 52, isSustained: false, [33, 34, 38]);
        _pads = _banks.Programs(40, 88, isSustained: true, [16, 18, 48, 50, 61, 89]);
        _synthesizers = _banks.Programs(52, 88, isSustained: true, [22, 29, 30, 80, 81]);
        _electricGuitars = _banks.Programs(40, 88, isSustained: false, [27, 29, 30]);
    }

    public float[] Draw(int samples, Random random)
    {
        double seconds = (double)samples / Rate;
        Piece song = Passages.Cut(random.Pick(_songs).Value, seconds, random.LogUniform(0.85, 1.6), random.Next(-6, 4), random);
        Piece chords = song with { Parts = [new PiecePart(Pop909Reader.Piano, song[Pop909Reader.Piano])] };
        PieceNote[] roots = [.. Roots(song, random.Pick([1, 2, 2, 4]))];
        var mix = new float[samples];
        Add(0.4, 0, players =>
            players.Strike(chords, random.Pick(random.Pick([_banks.Pianos, _banks.Keyboards, _banks.Guitars]))));
        Add(0.25, -3, players => players.Strike(chords, random.Pick(_pads)));
        Add(0.45, 0, players => players.Strike(Strum(), random.Pick(_banks.Guitars)), isDistorted: random.Chance(0.4));
        Add(0.4, 1, players => players.Strike(Stacked(roots, 12, 19, 24), random.Pick(_electricGuitars)), isDistorted: true);
        Add(0.8, 0, players => players.Strike(Stacked(roots, 0), random.Pick(_basses)));
        Add(0.75, 0, players => Drum(players, song, random));
        SampleBank[] leads =
            random.Pick([_banks.RecordedSoloists, _banks.RecordedSoloists, _banks.SampledSoloists, _synthesizers]);
        PieceNote[] tune = [.. song[Pop909Reader.Melody].Concat(song[Pop909Reader.Bridge]).OrderBy(note => note.StartSeconds)];
        int octaveSemitones = random.Pick([0, -12]);
        tune = Array.ConvertAll(tune, note => note.Transpose(octaveSemitones));
        Add(0.3, 2, players => players.Blow(tune, random.Pick(leads)));
        Add(0.15, 1, players => players.Blow(tune, random.Pick(_electricGuitars)), isDistorted: true);
        Augment.Reverberate(mix, Rate, random, random.LogUniform(0.3, 1.8), random.Uniform(-18, -2));
        return mix;

        Piece Strum() =>
            Passages.Cut(random.Pick(_strums).Value, seconds, random.LogUniform(0.8, 1.3), random.Next(-2, 4), random);

        void Add(double chance, double decibels, Action<Players> play, bool isDistorted = false)
        {
            if (random.Chance(chance))
            {
                var track = new float[samples];
                play(new Players(track, random));
                if (isDistorted)
                {
                    StudioEffects.Overdrive(track, Rate, random);
                    Biquad.Peak(random.LogUniform(300, 2500), Rate, 1, random.Uniform(-8, 8)).Process(track);
                }

                Augment.Normalize(track, Decibels.ToAmplitude(decibels + (3 * random.Gaussian())));
                Augment.MixInto(mix, track);
            }
        }
    }

    /// <summary>A pianist or a few wind and string players alone, where a bare line is most like a singer's.</summary>
    public float[] DrawChamberMusic(int samples, Random random)
    {
        var mix = new float[samples];
        var players = new Players(mix, random);
        double seconds = (double)samples / Rate;
        if (random.Chance(0.4))
        {
            Piece song =
                Passages.Cut(random.Pick(_songs).Value, seconds, random.LogUniform(0.9, 2.5), random.Next(-8, 6), random);
            players.Strike(song with { Pedal = [] }, random.Pick(random.Chance(0.8) ? _banks.Pianos : _banks.Guitars));
        }
        else
        {
            foreach (PiecePart part in Passages.Hymn(seconds, random).Parts.Where(_ => random.Chance(0.8)))
            {
                players.BlowOnAny(part.Notes, _banks.RecordedSoloists);
            }
        }

        Augment.Reverberate(mix, Rate, random, random.LogUniform(0.2, 1.8), random.Uniform(-18, 0));
        return mix;
    }

    /// <summary>A line played at each of some intervals at once.</summary>
    private static Piece Stacked(PieceNote[] notes, params int[] intervals) =>
        new("", [.. intervals.Select(interval => new PiecePart("", Array.ConvertAll(notes, note => note.Transpose(interval))))]);

    /// <summary>The piano's lowest note in each beat, repeated in the bass's lowest octave.</summary>
    private static IEnumerable<PieceNote> Roots(Piece song, int notesPerBeat)
    {
        const int LowE = 28;
        int root = LowE;
        foreach ((PieceBeat beat, PieceBeat next) in song.Beats.Zip(song.Beats.Skip(1)))
        {
            double step = (next.Seconds - beat.Seconds) / notesPerBeat;
            root = song[Pop909Reader.Piano].Where(note => Math.Abs(note.StartSeconds - beat.Seconds) < 0.1)
                .Select(note => note.Key).DefaultIfEmpty(root).Min();
            for (int index = 0; index < notesPerBeat; index++)
            {
                yield return new PieceNote(
                    beat.Seconds + (index * step), beat.Seconds + ((index + 1) * step), LowE + ((root + 8) % 12));
            }
        }
    }

    private void Drum(Players players, Piece song, Random random)
    {
        (SampleBank kit, int cymbal) = (random.Pick(_kits), random.Pick([ClosedHat, ClosedHat, OpenHat, Ride, Crash]));
        double tuning = random.Uniform(-3, 3);
        foreach ((int index, (PieceBeat beat, PieceBeat next)) in song.Beats.Zip(song.Beats.Skip(1)).Index())
        {
            double offbeat = (beat.Seconds + next.Seconds) / 2;
            Hit(index % 2 == 0 ? Kick : Snare, beat.Seconds, 1);
            Hit(random.Chance(0.5) ? Kick : random.Next(37, 58), offbeat, random.Chance(0.5) ? 0.7 : 0);
            Hit(cymbal, beat.Seconds, 0.3);
            Hit(cymbal, offbeat, 0.2);
        }

        void Hit(int drum, double seconds, double amplitude) =>
            players.Play(kit.Near(drum, 90, random), drum, new Stroke(seconds, seconds + 1, drum + tuning, amplitude));
    }
}
