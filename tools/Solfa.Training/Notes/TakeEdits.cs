using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// Sight-singing is slow and detached. These edits give the same real voices the quick notes, slurs and vibrato of songs.
/// </summary>
internal static class TakeEdits
{
    private const int BlockSamples = 32;
    private const int FadeSamples = 160;

    /// <summary>Cuts the middle out of notes and of the rests between them, leaving every attack and release as it was.</summary>
    public static NoteTake Hasten(this NoteTake take, Random random)
    {
        double typicalSeconds = random.LogUniform(0.16, 0.45), closeChance = random.NextDouble(), removedSeconds = 0;
        List<float> samples = [];
        List<Note> notes = [];
        int copied = 0;
        foreach ((int index, Note note) in take.Notes.Index())
        {
            double start = note.StartSeconds - removedSeconds;
            double kept = Math.Max(0.1, typicalSeconds * random.LogUniform(0.45, 2));
            Cut(note.StartSeconds + (0.6 * kept), note.EndSeconds - (0.4 * kept));
            notes.Add(new Note(start, note.EndSeconds - removedSeconds, note.Pitch));
            if (index + 1 < take.Notes.Length && random.Chance(closeChance))
            {
                Cut(note.EndSeconds + random.Uniform(0, 0.02), take.Notes[index + 1].StartSeconds - random.Uniform(0.01, 0.05));
            }
        }

        return new NoteTake([.. samples, .. take.Samples.AsSpan(copied)], [.. notes]);

        // The join is moved by up to a period, to where the two waveforms agree best.
        void Cut(double fromSeconds, double toSeconds)
        {
            int from = (int)(fromSeconds * NoteTake.Rate) - (FadeSamples / 2);
            int latest = (int)(toSeconds * NoteTake.Rate) - (FadeSamples / 2);
            if (from < copied || latest - from < 2 * FadeSamples || latest + FadeSamples > take.Samples.Length)
            {
                return;
            }

            int to = Enumerable.Range(latest - FadeSamples, FadeSamples).MaxBy(place =>
                TensorPrimitives.Dot(take.Samples.AsSpan(from, FadeSamples), take.Samples.AsSpan(place, FadeSamples)));
            samples.AddRange(take.Samples.AsSpan(copied..from));
            samples.AddRange(Enumerable.Range(0, FadeSamples)
                .Select(step => float.Lerp(take.Samples[from + step], take.Samples[to + step], (float)step / FadeSamples)));
            (copied, removedSeconds) = (to + FadeSamples, removedSeconds + ((double)(to - from) / NoteTake.Rate));
        }
    }

    /// <summary>
    /// Replays the take at a varying speed: transposed, and with some notes slurred into two or given vibrato or a scoop.
    /// </summary>
    public static NoteTake Bend(this NoteTake take, Random random, double semitones, double ornamentChance)
    {
        var shifts = new double[(take.Samples.Length / BlockSamples) + 1];
        Array.Fill(shifts, semitones);
        Note[] notes =
            [.. take.Notes.SelectMany(note => random.Chance(ornamentChance) ? Ornament(note, shifts, random) : [note])];
        List<float> samples = [];
        List<double> sourceSeconds = [];
        for (double position = 0; position < take.Samples.Length;)
        {
            double speed = double.Exp2(shifts[(int)position / BlockSamples] / 12);
            sourceSeconds.Add(position / NoteTake.Rate);
            samples.AddRange(Augment.Replay(take.Samples, position, speed, BlockSamples));
            position += speed * BlockSamples;
        }

        int BlockAt(double seconds) => sourceSeconds.BinarySearch(seconds) is var found && found < 0 ? ~found : found;
        double Moved(double seconds) => (double)BlockAt(seconds) * BlockSamples / NoteTake.Rate;
        return new NoteTake(
            [.. samples],
            [.. notes.Select(note =>
                new Note(Moved(note.StartSeconds), Moved(note.EndSeconds), new Pitch(note.Pitch.Midi + semitones)))]);
    }

    private static Note[] Ornament(Note note, double[] shifts, Random random)
    {
        const double LeastSeconds = 0.11, MarginSeconds = 0.02;
        if (note.DurationSeconds < 2 * LeastSeconds)
        {
            return [note];
        }

        Gesture gesture = Gesture.Draw(random, note.DurationSeconds, vibratoChance: 0.4, scoopChance: 0.25);
        double split = random.Uniform(note.StartSeconds + LeastSeconds, note.EndSeconds - LeastSeconds);
        double glide = random.LogUniform(0.03, 0.13);
        double step = random.Chance(0.5) ? 0 : random.Pick([1, 1, 2, 2, 2, 3, 4]) * random.Pick([-1, 1]);
        gesture = step == 0
            ? gesture
            : gesture with { VibratoSemitones = Math.Min(gesture.VibratoSemitones, 0.25 * Math.Abs(step)), ScoopSemitones = 0 };
        int BlockAt(double seconds) => Math.Clamp((int)(seconds * NoteTake.Rate / BlockSamples), 0, shifts.Length);
        for (int block = BlockAt(note.StartSeconds - MarginSeconds); block < BlockAt(note.EndSeconds + MarginSeconds); block++)
        {
            double seconds = (double)block * BlockSamples / NoteTake.Rate;
            shifts[block] += gesture.SemitonesAt(Math.Max(0, seconds - note.StartSeconds))
                + (step * Gesture.Ramp(0.5 + ((seconds - split) / glide)));
        }

        return step == 0
            ? [note]
            : [note with { EndSeconds = split }, new Note(split, note.EndSeconds, new Pitch(note.Pitch.Midi + step))];
    }
}
