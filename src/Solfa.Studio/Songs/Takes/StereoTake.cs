namespace Solfa.Studio;

/// <summary>Reads the two channels of a take apart.</summary>
internal static class StereoTake
{
    private const int BlockFrames = 8192;
    private const int MaxSeconds = 60 * UploadedTake.MaxMinutes;

    public static (float[] Left, float[] Right) Read(AudioSource audio, int sampleRate, CancellationToken cancellationToken)
    {
        if (audio.Channels != 2)
        {
            throw new BadHttpRequestException("A take with a record has two channels: the microphone, and what was played.");
        }

        List<float>[] channels = [[], []];
        Resampler[] resamplers = [new(audio.SampleRate, sampleRate), new(audio.SampleRate, sampleRate)];
        float[] interleaved = new float[2 * BlockFrames], one = new float[BlockFrames];
        for (int frames; (frames = audio.Read(interleaved) / 2) > 0;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (channels[0].Count > MaxSeconds * sampleRate)
            {
                throw SolfaException.OverLimit(
                    $"A take may last at most {MaxSeconds / 60} minutes.", MaxSeconds, LimitUnit.Seconds);
            }

            for (int channel = 0; channel < 2; channel++)
            {
                for (int frame = 0; frame < frames; frame++)
                {
                    float sample = interleaved[(2 * frame) + channel];
                    one[frame] = float.IsFinite(sample) ? Math.Clamp(sample, -1, 1) : 0;
                }

                channels[channel].AddRange(resamplers[channel].Process(one.AsSpan(0, frames)));
            }
        }

        return ([.. channels[0], .. resamplers[0].Flush()], [.. channels[1], .. resamplers[1].Flush()]);
    }
}
