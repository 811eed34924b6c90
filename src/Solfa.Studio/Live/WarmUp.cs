using System.Buffers;
using System.Text.Json;

namespace Solfa.Studio;

/// <summary>
/// Runs the live listeners on a made-up sound while the browser opens. .NET optimises code only once it has run for a while,
/// and until then the first notes would be shown late.
/// </summary>
internal static class WarmUp
{
    private const int SampleRate = 48_000;
    private const int BlockSamples = 480;
    private const double Seconds = 4;

    public static void Run(CancellationToken stopping)
    {
        float[] tone = Pipeline.ReadAll(Synthesizer.RenderChord([new Pitch(57)], Seconds), SampleRate);
        IListener[] listeners = [new PitchListener(SampleRate), new ChordListener(SampleRate, new ChordOptions())];
        using var json = new Utf8JsonWriter(new ArrayBufferWriter<byte>(), new JsonWriterOptions { SkipValidation = true });
        foreach (float[] block in tone.Chunk(BlockSamples).TakeWhile(_ => !stopping.IsCancellationRequested))
        {
            Array.ForEach(listeners, listener => listener.Hear(block, originSeconds: 0, json));
        }
    }
}
