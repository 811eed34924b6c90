using System.Net.WebSockets;
using System.Text.Json;

namespace Solfa.Studio.Tests;

/// <summary>A studio of the test's own, on a free port and with an empty history.</summary>
internal sealed class RunningStudio : IDisposable
{
    public RunningStudio()
    {
        Prerequisites.RequirePages();
        Folder = new TempFolder();
        Server = StudioServer.Start(new StudioOptions(0, Folder["data"], LibraryIndex));
        Client = ClientOf(Server.Address);
    }

    public TempFolder Folder { get; }

    public StudioServer Server { get; private set; }

    public HttpClient Client { get; }

    public string LibraryIndex => Folder["library.db"];

    public PracticeHistory History => new(Folder["data"]);

    /// <summary>A client that waits as long as a slow machine needs.</summary>
    public static HttpClient ClientOf(Uri address)
    {
        var handler = new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Timeout.InfiniteTimeSpan };
        return new HttpClient(handler) { BaseAddress = address, Timeout = TimeSpan.FromMinutes(5) };
    }

    public static async Task<JsonElement> JsonOf(HttpResponseMessage response) =>
        JsonElement.Parse(await response.Content.ReadAsStringAsync());

    public Task<HttpResponseMessage> PostAsync(string path, byte[] body) => Client.PostAsync(path, new ByteArrayContent(body));

    public async Task<ClientWebSocket> ConnectAsync(string path, string? origin = null)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin ?? $"http://{Server.Address.Authority}");
        await socket.ConnectAsync(new Uri($"ws://{Server.Address.Authority}{path}"), default);
        return socket;
    }

    /// <summary>Stops the server while something is checked, and starts it again at the same address.</summary>
    public async Task InterruptAsync(Func<Task> meanwhile)
    {
        Server.Dispose();
        try
        {
            await meanwhile();
        }
        finally
        {
            Server = StudioServer.Start(new StudioOptions(Server.Address.Port, Folder["data"], LibraryIndex));
        }
    }

    public void Dispose()
    {
        Client.Dispose();
        Server.Dispose();
        Folder.Dispose();
    }
}
