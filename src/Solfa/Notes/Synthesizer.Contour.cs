namespace Solfa;

// Plays back what was heard, which lies above synthesis.
public static partial class Synthesizer
{
    /// <summary>Plays a pitch line with a soft, gliding tone, so that it can be checked by ear.</summary>
    public static AudioSource RenderContour(PitchTrack track) => GlidingTone.Of(track);

    /// <summary>
    /// Plays each note of a transcription at its own time and in the performer's tuning: with that tone, or on a piano if the
    /// notes are polyphonic.
    /// </summary>
    public static AudioSource RenderContour(Transcription transcription)
    {
        ArgumentNullException.ThrowIfNull(transcription);
        var piano = new SynthesizerOptions { Sound = ToneSound.Piano, IncludeAllParts = true };
        return transcription is { Source: NoteSource.Polyphonic, Notes.Count: > 0 }
            ? Render(TranscribedScore.Of(transcription), piano)
            : GlidingTone.Of(transcription);
    }
}
