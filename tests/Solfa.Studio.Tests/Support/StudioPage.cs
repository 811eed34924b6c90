using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Solfa.Studio.Tests;

/// <summary>
/// A studio open in real Chromium, whose microphone plays given samples over and over from the moment it is opened.
/// </summary>
internal sealed class StudioPage(RunningStudio studio, IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    // Waits end as soon as they are met, so this only has to outlast a slow machine.
    private const float PatienceMilliseconds = 90_000;

    private static readonly (ColorScheme Scheme, int Width)[] Looks = [(ColorScheme.Dark, 360), (ColorScheme.Light, 1100)];

    private readonly ConcurrentQueue<string> _faults = [];

    public RunningStudio Studio => studio;

    public IPage Page => page;

    public ILocator Banner => page.GetByRole(AriaRole.Alert);

    /// <param name="room">The room's id.</param>
    /// <param name="microphone">What the microphone hears; null for a machine without one.</param>
    /// <param name="allowsMicrophone">How the browser's question is answered.</param>
    public static async Task<StudioPage> OpenAsync(string room, float[]? microphone = null, bool allowsMicrophone = true)
    {
        string chromium = Prerequisites.RequireChromium();
        var studio = new RunningStudio();
        List<string> flags =
            [allowsMicrophone ? "--use-fake-ui-for-media-stream" : "--deny-permission-prompts", "--disable-audio-output"];
        if (microphone is not null)
        {
            await File.WriteAllBytesAsync(studio.Folder["microphone.wav"], microphone.AsWav());
            flags.AddRange(
                "--use-fake-device-for-media-stream", $"--use-file-for-fake-audio-capture={studio.Folder["microphone.wav"]}");
        }

        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = flags });
        IPage page = await browser.NewPageAsync(
            new() { Locale = "en", ReducedMotion = ReducedMotion.Reduce, ViewportSize = new() { Width = 1100, Height = 700 } });
        var opened = new StudioPage(studio, playwright, browser, page);
        opened.WatchForFaults();
        await opened.GoToAsync(room);
        return opened;
    }

    public Task GoToAsync(string room) => page.GotoAsync($"{studio.Server.Address}#{room}");

    public ILocator Role(AriaRole role, string name) => page.GetByRole(role, new() { Name = name, Exact = true });

    public Task ClickAsync(string button) => Role(AriaRole.Button, button).ClickAsync();

    /// <summary>Types into a field and leaves it.</summary>
    public async Task TypeAsync(AriaRole role, string label, string text)
    {
        await Role(role, label).FillAsync(text);
        await Role(role, label).PressAsync("Tab");
    }

    /// <summary>Holds back the page's requests to matching addresses, as a slow server would, until they are released.</summary>
    public Task<HeldRequests> HoldAsync(string pattern) => HeldRequests.StartAsync(page, new Regex(pattern));

    /// <summary>The value of a named figure.</summary>
    public ILocator Fact(string name) => page.Locator($"dt:text-is('{name}') + dd");

    public Task OpenFileAsync(string name, byte[] contents) =>
        page.Locator("input[type=file]")
            .SetInputFilesAsync(new FilePayload { Name = name, MimeType = "application/octet-stream", Buffer = contents });

    public async Task<string> DownloadAsync(string link)
    {
        IDownload download = await page.RunAndWaitForDownloadAsync(() => Role(AriaRole.Link, link).ClickAsync());
        string path = studio.Folder[download.SuggestedFilename];
        await download.SaveAsAsync(path);
        return path;
    }

    /// <summary>
    /// Checks what is on the screen, dark on a phone and light on a desktop: it must fit and have no serious axe findings.
    /// </summary>
    public async Task AssertAccessibleAsync()
    {
        foreach ((ColorScheme scheme, int width) in Looks)
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await page.SetViewportSizeAsync(width, 700);
            await page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= innerWidth");
            AxeResult result = await page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] });
            string[] findings = [.. result.Violations.Where(violation => violation.Impact is "serious" or "critical")
                .Select(violation => $"{scheme}: {violation.Id} at {violation.Nodes[0].Html}")];
            Assert.True(findings.Length == 0, string.Join('\n', findings));
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        studio.Dispose();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }

    /// <summary>No test may make a script throw, or reach for anything that is not the studio's.</summary>
    private void WatchForFaults()
    {
        page.SetDefaultTimeout(PatienceMilliseconds);
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Request += (_, request) =>
        {
            if (!request.Url.Contains(studio.Server.Address.Authority, StringComparison.Ordinal))
            {
                _faults.Enqueue(request.Url);
            }
        };
    }
}
