namespace Solfa;

/// <summary>
/// Spectral flux: the mean rise of the mel bands from frame to frame, in decibels. It is <c>librosa.onset.onset_strength</c>
/// without its floor 80 dB under the loudest frame, and like that is put off by half a frame, since a window hears ahead.
/// </summary>
/// <remarks>Böck and Widmer, "Maximum filter vibrato suppression for onset detection" (2013), without the filter.</remarks>
/// <example><code>ReadOnlyMemory&lt;float&gt; curve = new OnsetStrength().Extract(audio).Values;</code></example>
public sealed record OnsetStrength : MelFeature
{
    /// <inheritdoc/>
    public override int Size => 1;

    /// <inheritdoc/>
    public override FrameTransform CreateTransform()
    {
        FrameTransform toBands = CreateBands(inDecibels: true);
        float[] bands = new float[Bands], before = new float[Bands];
        Array.Fill(before, float.PositiveInfinity);
        var delayed = new Queue<float>(new float[Frames.FrameSize / (2 * Frames.Hop)]);
        return (power, values) =>
        {
            toBands(power, bands);
            float rise = 0;
            for (int band = 0; band < bands.Length; band++)
            {
                rise += Math.Max(0, bands[band] - before[band]);
            }

            (before, bands) = (bands, before);
            delayed.Enqueue(rise / bands.Length);
            values[0] = delayed.Dequeue();
        };
    }
}
