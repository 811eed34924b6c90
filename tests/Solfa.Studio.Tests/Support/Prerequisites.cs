// Live audio does not wait for a busy machine, so the tests take turns.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Solfa.Studio.Tests;

/// <summary>What the tests need from the machine. Without it they are skipped, except in CI, where they fail.</summary>
internal static class Prerequisites
{
    private static readonly string[] BrowserNames = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string[] UsualBrowsers =
    [
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
        @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];

    public static void RequirePages() =>
        Require(typeof(StudioServer).Assembly.GetManifestResourceInfo("web/index.html") is not null,
            "Install Node.js and build again.");

    public static string RequireChromium()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = Environment.GetEnvironmentVariable("SOLFA_CHROMIUM")
            ?? BrowserNames.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).Concat(UsualBrowsers)
                .FirstOrDefault(File.Exists);
        Require(path is not null, "Install chromium, or set SOLFA_CHROMIUM to its path.");
        return path!;
    }

    private static void Require(bool isMet, string remedy)
    {
        Assert.True(isMet || Environment.GetEnvironmentVariable("CI") != "true", remedy);
        Assert.SkipUnless(isMet, remedy);
    }
}
