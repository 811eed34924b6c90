using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Solfa.Studio.Tests;

/// <summary>Requests that are kept waiting, so that a test decides when their answers reach the page.</summary>
internal sealed class HeldRequests
{
    private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static async Task<HeldRequests> StartAsync(IPage page, Regex addresses)
    {
        var held = new HeldRequests();
        await page.RouteAsync(addresses, async route =>
        {
            await held._released.Task;
            await route.ContinueAsync();
        });
        return held;
    }

    public void Release() => _released.SetResult();
}
