using System.Text.Json;

namespace Solfa.Studio;

/// <summary>Answers one question about live audio.</summary>
internal interface IListener
{
    int SampleRate { get; }

    /// <summary>Takes the next samples and, if there is news, writes its fields.</summary>
    /// <param name="samples">Mono audio.</param>
    /// <param name="originSeconds">
    /// The time on the page's clock at which the stream would have begun, had none of it been dropped.
    /// </param>
    /// <param name="json">The reply.</param>
    /// <returns>Whether there was news.</returns>
    bool Hear(ReadOnlySpan<float> samples, double originSeconds, Utf8JsonWriter json);
}
