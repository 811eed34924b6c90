using System.Net;
using System.Net.WebSockets;
using System.Text.Json;

namespace Solfa.Studio.Tests;

public sealed class GuardTests : IDisposable
{
    private readonly RunningStudio _studio = new();

    public void Dispose() => _studio.Dispose();

    [Fact]
    public async Task The_page_is_on_loopback_and_comes_with_a_strict_policy()
    {
        HttpResponseMessage page = await _studio.Client.GetAsync("/");

        Assert.Equal("127.0.0.1", _studio.Server.Address.Host);
        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        string policy = Assert.Single(page.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';", policy, StringComparison.Ordinal);
        Assert.DoesNotContain("'unsafe", policy, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "example.test:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1.example.test:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://example.test", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    public async Task Only_the_studios_own_host_and_origin_are_answered(string header, string value, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/app/takes");
        request.Headers.TryAddWithoutValidation(
            header, value.Replace("PORT", $"{_studio.Server.Address.Port}", StringComparison.Ordinal));

        Assert.Equal(expected, (await _studio.Client.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task The_socket_refuses_a_foreign_origin()
    {
        WebSocketException refusal = await Assert.ThrowsAsync<WebSocketException>(
            () => _studio.ConnectAsync("/app/live/pitch?rate=48000", "http://example.test"));

        Assert.Contains("403", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused_before_it_is_sent()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/analyze") { Content = new StreamContent(Stream.Null) };
        (request.Headers.ExpectContinue, request.Content.Headers.ContentLength) = (true, 500_000_001);

        HttpResponseMessage response = await _studio.Client.SendAsync(request);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("500 MB", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_denied_permission_is_not_called_an_error_of_our_own()
    {
        var denied = new UnauthorizedAccessException("Access to the path 'songs' is denied.");

        JsonElement answer = JsonElement.Parse(Reply.Json(json => Refusal.Write(json, denied)).Span);

        Assert.Equal(denied.Message, answer.GetProperty("error").GetString());
    }

    [Fact]
    public async Task An_uploaded_name_is_only_a_title()
    {
        string path = _studio.Folder["my song.abc"];

        HttpResponseMessage response =
            await _studio.PostAsync($"/app/scores?name={Uri.EscapeDataString(path)}", "K:C\nCDE\n"u8.ToArray());

        string lastLine = (await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1];
        Assert.Equal("my song", JsonElement.Parse(lastLine).GetProperty("title").GetString());
        Assert.False(File.Exists(path));
    }
}
