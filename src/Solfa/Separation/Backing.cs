namespace Solfa;

/// <summary>
/// Parts a recording's singers from its band. The results are streams with the recording's own rate, channels and length, sample
/// for sample in time, and the backing and the voice add up to the recording. They work as they are read, in bounded memory.
/// </summary>
/// <example><code>
/// using AudioSource song = AudioFile.Open("song.mp3");
/// using AudioSource karaoke = Backing.Of(song, new BackingOptions { VoiceLevel = 0.2 });
/// using FileStream file = File.Create("karaoke.wav");
/// WavFile.Write(file, karaoke);
/// </code></example>
public static class Backing
{
    /// <summary>The recording with its singers turned down.</summary>
    /// <param name="audio">The recording. Keep it open while the result is read, and dispose of it afterwards.</param>
    /// <param name="options">How much of the voice to keep.</param>
    /// <param name="progress">Takes the share that has been read, from 0 to 1.</param>
    public static AudioSource Of(AudioSource audio, BackingOptions? options = null, IProgress<double>? progress = null) =>
        new RemixedSource(audio, SeparatorFor(audio, options), bandGain: 1, (float)(options?.VoiceLevel ?? 0), progress);

    /// <summary>The recording's singers alone.</summary>
    /// <param name="audio">The recording. Keep it open while the result is read, and dispose of it afterwards.</param>
    /// <param name="options">How many threads to use. The voice is always at its own level.</param>
    /// <param name="progress">Takes the share that has been read, from 0 to 1.</param>
    public static AudioSource VoiceOf(AudioSource audio, BackingOptions? options = null, IProgress<double>? progress = null) =>
        new RemixedSource(audio, SeparatorFor(audio, options), bandGain: 0, voiceGain: 1, progress);

    private static VoiceSeparator SeparatorFor(AudioSource audio, BackingOptions? options)
    {
        ArgumentNullException.ThrowIfNull(audio);
        return new VoiceSeparator(VoiceModel.Bundled, audio.SampleRate, audio.Channels, (options ?? new()).MaxThreads);
    }
}
