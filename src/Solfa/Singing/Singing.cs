namespace Solfa;

/// <summary>Compares a take of one voice or instrument with what it should have been.</summary>
public static class Singing
{
    /// <summary>
    /// Judges a take note by note against the line of a score's <see cref="Score.Part"/>, in whichever octave it is sung.
    /// </summary>
    /// <param name="take">The recording, which is read to its end.</param>
    /// <param name="score">What was to be sung.</param>
    /// <param name="options">Whether the take is free, its latency and its tuning.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static ScoreAssessment AssessScore(
        AudioSource take, Score score, SingingOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(score);
        options ??= new SingingOptions();
        SungFrames frames = Pipeline.Run(take, new TakeAnalyzer(options), progress, cancellationToken);
        return ScoreJudge.Judge(frames, score, options, cancellationToken);
    }

    /// <summary>Measures one held note against a target.</summary>
    /// <param name="take">The recording, which is read to its end.</param>
    /// <param name="target">The note that was to be sung.</param>
    /// <param name="options">The tuning and the pitch method.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static NoteAssessment AssessNote(
        AudioSource take, Pitch target, SingingOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new SingingOptions();
        SungFrames frames = Pipeline.Run(take, new TakeAnalyzer(options), progress, cancellationToken);
        return HeldNoteJudge.Judge(frames, target, options.A4Hertz);
    }
}
