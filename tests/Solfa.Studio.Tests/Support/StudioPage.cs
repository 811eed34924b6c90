using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Solfa.Studio.Tests;

/// <summary>
/// A studio open in real Chromium, whose microphone plays given samples over and over from the moment it is opened.
/// </summary>
internal sealed class StudioPage(RunningStudio studio, IPage page) : IAsyncDisposable
{
    // Waits end as soon as they are met, so this only has to outlast a slow machine.
    private const float PatienceMilliseconds = 180_000;

    private const string EchoScript = """
        delayTime => {
          const { connect } = AudioNode.prototype;
          let echo;
          AudioNode.prototype.connect = function (target) {
            echo ??= new DelayNode(this.context, { delayTime });
            if (this instanceof AudioBufferSourceNode) connect.call(this, echo);
            if (this instanceof AudioWorkletNode) connect.call(echo, this);
            return connect.call(this, target);
          };
        }
        """;

    private const string DropScript = """
        ([name, base64]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))], name));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """;

    private static readonly (ColorScheme Scheme, int Width)[] Looks = [(ColorScheme.Dark, 360), (ColorScheme.Light, 1100)];

    private readonly ConcurrentQueue<string> _faults = [];
    private IWebSocket? _liveSocket;

    public RunningStudio Studio => studio;

    public IPage Page => page;

    public ILocator Banner => page.GetByRole(AriaRole.Alert);

    /// <param name="room">The room's id.</param>
    /// <param name="microphone">What the microphone hears; silence by default.</param>
    /// <param name="allowsMicrophone">How the browser's question is answered.</param>
    public static async Task<StudioPage> OpenAsync(string room, float[]? microphone = null, bool allowsMicrophone = true)
    {
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        Chromium chromium = (await TestContext.Current.GetFixture<Chromium>())!;
        IBrowserContext context = await chromium.NewContextAsync(microphone ?? Signals.Silence(1), allowsMicrophone);
        context.SetDefaultTimeout(PatienceMilliseconds);

        var opened = new StudioPage(new RunningStudio(), await context.NewPageAsync());
        opened.Watch();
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

    public Task DropFileAsync(string name, byte[] contents) =>
        page.EvaluateAsync(DropScript, new[] { name, Convert.ToBase64String(contents) });

    /// <summary>
    /// Lets the microphone hear what the page plays, after a delay. That happens on the page's audio clock, so it keeps time to
    /// the sample however busy the machine is, which the WAV file does not. Call it before the microphone is opened.
    /// </summary>
    public Task EchoAsync(double delaySeconds) => page.EvaluateAsync(EchoScript, delaySeconds);

    /// <summary>Waits until a live room has taken in so much more sound, however long that takes on the wall's clock.</summary>
    public Task HearAsync(double seconds)
    {
        var heard = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        double? start = null;
        _liveSocket!.FrameSent += (_, message) =>
        {
            double now = BitConverter.ToDouble(message.Binary);
            start ??= now;
            if (now - start >= seconds)
            {
                heard.TrySetResult();
            }
        };
        return heard.Task.WaitAsync(TimeSpan.FromMilliseconds(PatienceMilliseconds));
    }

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
        await page.Context.CloseAsync();
        studio.Dispose();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }

    /// <summary>No test may make a script throw, or reach for anything that is not the studio's.</summary>
    private void Watch()
    {
        page.WebSocket += (_, socket) => _liveSocket = socket;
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
