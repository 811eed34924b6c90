using System.Reflection;

namespace Solfa.Studio;

/// <summary>Serves the pages, which the build embeds in this assembly.</summary>
internal static class WebAssets
{
    private const string Prefix = "web/";
    private const string Page = "index.html";

    private static readonly Assembly Own = typeof(WebAssets).Assembly;

    /// <exception cref="SolfaException">The build had no Node.js to make the pages with.</exception>
    public static void Require()
    {
        if (Own.GetManifestResourceInfo(Prefix + Page) is null)
        {
            throw new SolfaException(
                FailureCause.Unavailable,
                "This build has no studio pages: install Node.js 20.19 or later, with npm, and build Solfa again.");
        }
    }

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", context => SendAsync(context, Page));
        routes.MapGet("/{file}", context => SendAsync(context, context.Text("file") ?? Page));
    }

    private static async Task SendAsync(HttpContext context, string name)
    {
        await using Stream asset = Own.GetManifestResourceStream(Prefix + name)
            ?? throw Refusal.NotFound("There is no such page.");
        context.Response.ContentType = Reply.ContentTypeOf(name);
        if (name == Page)
        {
            using var reader = new StreamReader(asset);
            string page = await reader.ReadToEndAsync(context.RequestAborted);
            await context.Response.WriteAsync(
                page.Replace("NONCE", RequestGuard.AllowStyles(context), StringComparison.Ordinal), context.RequestAborted);
            return;
        }

        context.Response.ContentLength = asset.Length;
        await asset.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
