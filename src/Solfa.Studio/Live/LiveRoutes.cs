using System.Net.WebSockets;

namespace Solfa.Studio;

/// <summary>The microphone's way in: the WebSocket, and the measurement of its delay.</summary>
internal static class LiveRoutes
{
    private const int MinSampleRate = 8_000;
    private const int MaxSampleRate = 384_000;

    public static void Map(IEndpointRouteBuilder routes, CancellationToken stopping)
    {
        routes.MapGet("/app/live/pitch", context => ListenAsync(context, new PitchListener(RateOf(context)), stopping));
        routes.MapGet("/app/live/chords", context =>
            ListenAsync(context, new ChordListener(RateOf(context), ChordRoutes.OptionsOf(context)), stopping));
        routes.MapGet("/app/latency/clicks", context => context.ReplyAudioAsync(LatencyMeter.Clicks()));
        routes.MapPost("/app/latency", MeasureLatencyAsync);
    }

    private static int RateOf(HttpContext context) =>
        context.Whole("rate", MinSampleRate, MaxSampleRate) ?? throw Query.Missing("rate");

    private static async Task ListenAsync(HttpContext context, IListener listener, CancellationToken stopping)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            throw new BadHttpRequestException("This address takes only a WebSocket.");
        }

        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        try
        {
            await LiveSession.RunAsync(socket, listener, stopping);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            // The tab was closed or the studio is stopping: there is nobody to tell.
        }
    }

    private static async Task MeasureLatencyAsync(HttpContext context)
    {
        using AudioSource heard = await context.ReadAudioAsync();
        double? seconds = await Background.RunAsync(() => Pipeline.Run(heard, new LatencyMeter(), null, context.RequestAborted));
        await context.ReplyAsync(json => json.WriteRounded("latency", seconds, 3));
    }
}
