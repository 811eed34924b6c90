namespace Solfa;

// Plays back what was heard, which lies above synthesis.
public static partial class Synthesizer
{
    /// <summary>Plays a pitch line with a soft, gliding tone, so that it can be checked by ear.</summary>
    public static AudioSource RenderContour(PitchTrack track) => GlidingTone.Of(track);

    /// <summary>Plays each note of a transcription with that tone, at its own time and in the performer's tuning.</summary>
    public static AudioSource RenderContour(Transcription transcription) => GlidingTone.Of(transcription);
}
