using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Solfa.Studio;

/// <summary>The practice app's web server, which listens on 127.0.0.1 and nowhere else.</summary>
public sealed class StudioServer : IDisposable
{
    private const int PortsToTry = 20;

    private readonly WebApplication _app;

    private StudioServer(WebApplication app) => (_app, Address) = (app, new Uri(app.Urls.Single()));

    /// <summary>Where its pages are.</summary>
    public Uri Address { get; }

    internal IEnumerable<RouteEndpoint> Endpoints =>
        ((IEndpointRouteBuilder)_app).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>();

    /// <summary>Starts on the port that is asked for or, if that is taken, on one of the next.</summary>
    /// <exception cref="SolfaException">The pages were not built, the history cannot be opened, or no port is free.</exception>
    public static StudioServer Start(StudioOptions options)
    {
        WebAssets.Require();
        var history = new PracticeHistory(options.DataFolder);
        int lastPort = Math.Min(options.Port + PortsToTry - 1, IPEndPoint.MaxPort);
        for (int port = options.Port; port <= lastPort; port++)
        {
            WebApplication app = Build(options with { Port = port }, history);
            try
            {
                app.Start();
                return new StudioServer(app);
            }
            catch (Exception error) when (error is IOException or SocketException)
            {
                ((IDisposable)app).Dispose();
            }
        }

        throw new SolfaException(
            FailureCause.Unavailable,
            $"Ports {options.Port} to {lastPort} are all taken or forbidden: choose another with --port.");
    }

    /// <summary>Serves until the token is cancelled or the process is asked to end.</summary>
    public void Wait(CancellationToken cancellationToken)
    {
        _ = Task.Run(() => WarmUp.Run(cancellationToken), cancellationToken);
        _app.WaitForShutdownAsync(cancellationToken).GetAwaiter().GetResult();
    }

    /// <summary>Stops the server.</summary>
    public void Dispose()
    {
        _app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    private static WebApplication Build(StudioOptions options, PracticeHistory history)
    {
        // The empty builder reads no settings file or environment variable, so nothing can add another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = null; // Upload sets the limit, so that it can name it.
            kestrel.Listen(IPAddress.Loopback, options.Port);
        });
        builder.Services.AddRoutingCore().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));

        WebApplication app = builder.Build();
        app.Use(RequestGuard.CheckAsync).Use(Refusal.CatchAsync).UseWebSockets().UseRouting();
        MapRoutes(app, history, options);
        return app;
    }

    /// <summary>Routes under /api are public and documented. Those under /app serve the pages.</summary>
    private static void MapRoutes(WebApplication app, PracticeHistory history, StudioOptions options)
    {
        WebAssets.Map(app);
        ApiRoutes.Map(app);
        LiveRoutes.Map(app, app.Lifetime.ApplicationStopping);
        NoteRoutes.Map(app, history);
        new SingRoutes(history).Map(app);
        ChordRoutes.Map(app, history);
        new AnalyzeRoutes().Map(app);
        var songs = new SongStore(options.DataFolder);
        new SongRoutes(songs).Map(app);
        new SongFileRoutes(songs).Map(app);
        new SongTakeRoutes(songs, history).Map(app);
        new LibraryRoutes(new LibraryKeeper(options, app.Lifetime.ApplicationStopping)).Map(app);
        ProgressRoutes.Map(app, history);
    }
}
