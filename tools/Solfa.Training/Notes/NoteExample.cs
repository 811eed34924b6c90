namespace Solfa.Training;

/// <summary>A take as the note network hears it, behind the pitch tracker.</summary>
internal sealed record NoteExample(float[] Cues, float[] Amplitudes, PitchTrack Contour, Note[] Notes)
{
    private const double OnsetWidthSeconds = 0.022;

    public int Frames => Cues.Length / NoteCues.Size;

    public static NoteExample Of(NoteTake take)
    {
        PitchTrack contour = Pipeline.Run(AudioSource.FromSamples(take.Samples, NoteTake.Rate), PitchTracker.CreateAnalyzer());
        List<float> values = [], amplitudes = [];
        NoteCues cues = null!;
        cues = new NoteCues(frame =>
        {
            values.AddRange(frame);
            amplitudes.Add(cues.Amplitude);
        });
        cues.Write(take.Samples);
        cues.Flush(contour.Frames);
        return new NoteExample([.. values], [.. amplitudes], contour, take.Notes);
    }

    /// <summary>For each frame its cues, then how far a note starts there, then whether it lies inside one.</summary>
    public float[] ToLabeledFrames()
    {
        const int Stride = NoteTrainer.Stride;
        var frames = new float[Frames * Stride];
        for (int frame = 0; frame < Frames; frame++)
        {
            double seconds = frame * NoteCues.HopSeconds, nearest = double.MaxValue;
            Span<float> values = frames.AsSpan(frame * Stride, Stride), targets = values[NoteCues.Size..];
            Cues.AsSpan(frame * NoteCues.Size, NoteCues.Size).CopyTo(values);
            foreach (Note note in Notes)
            {
                nearest = Math.Min(nearest, Math.Abs(note.StartSeconds - seconds));
                targets[NoteModel.InsideChannel] += seconds >= note.StartSeconds && seconds < note.EndSeconds ? 1 : 0;
            }

            targets[NoteModel.InsideChannel] = Math.Min(1, targets[NoteModel.InsideChannel]);
            targets[NoteModel.OnsetChannel] = nearest < 4 * OnsetWidthSeconds
                ? (float)Math.Exp(-0.5 * Math.Pow(nearest / OnsetWidthSeconds, 2))
                : 0;
        }

        return frames;
    }

    public Note[] Transcribe(NoteModel model, float? onsetThreshold = null)
    {
        var odds = new NoteOdds(model);
        for (int frame = 0; frame < Frames; frame++)
        {
            odds.Write(Cues.AsSpan(frame * NoteCues.Size, NoteCues.Size));
        }

        odds.Flush();
        NoteRules rules = NoteRules.Solo with { OnsetThreshold = onsetThreshold ?? NoteRules.Solo.OnsetThreshold };
        return NoteDecoder.Decode(new NoteFrames(Contour, odds.Onsets, odds.Insides, Amplitudes), rules);
    }
}
