using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Solfa.Studio.Tests.Chromium))]

namespace Solfa.Studio.Tests;

/// <summary>
/// The one browser of a test run, started when it is first needed. Its microphone is a WAV file, which it reads afresh each
/// time a page opens the microphone, and plays over and over.
/// </summary>
internal sealed class Chromium : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async Task<IBrowserContext> NewContextAsync(float[] microphone, bool allowsMicrophone)
    {
        string microphonePath = _folder.WriteWav("microphone.wav", microphone);
        _browser ??= await LaunchAsync(microphonePath);
        return await _browser.NewContextAsync(new()
        {
            Locale = "en",
            Permissions = allowsMicrophone ? ["microphone"] : [],
            ReducedMotion = ReducedMotion.Reduce,
            ViewportSize = new() { Width = 1100, Height = 700 },
        });
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
        _folder.Dispose();
    }

    private async Task<IBrowser> LaunchAsync(string microphonePath)
    {
        string program = Prerequisites.RequireChromium();
        _playwright ??= await Playwright.CreateAsync();
        return await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args =
            [
                "--use-fake-device-for-media-stream",
                $"--use-file-for-fake-audio-capture={microphonePath}",
                "--deny-permission-prompts",
                "--disable-audio-output",
                "--disable-gpu",
            ],
        });
    }
}
