using System.Security.Cryptography;

namespace Solfa.Studio;

/// <summary>Keeps other web sites out, and tells the browser to run nothing but the studio's own files.</summary>
internal static class RequestGuard
{
    // WebAssembly stretches songs. Styles come last, so that a nonce can be added to them.
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; font-src 'self'; img-src 'self'; media-src 'self' blob:; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; style-src 'self'";

    private const int DefaultHttpPort = 80;

    public static Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";

        return !HasOwnHost(context) ? Forbid(context, "The studio answers only to 127.0.0.1 and localhost.")
            : !HasOwnOrigin(context.Request) ? Forbid(context, "The studio does not answer pages of other sites.")
            : next(context);
    }

    /// <summary>Lets a page add style sheets that carry the word which this gives. The waveform's library brings one.</summary>
    public static string AllowStyles(HttpContext context)
    {
        string nonce = RandomNumberGenerator.GetHexString(32);
        context.Response.Headers.ContentSecurityPolicy = $"{ContentSecurityPolicy} 'nonce-{nonce}'";
        return nonce;
    }

    /// <summary>Any other name may be one that a web site has pointed at this machine.</summary>
    private static bool HasOwnHost(HttpContext context) =>
        context.Request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost"
        && (context.Request.Host.Port ?? DefaultHttpPort) == context.Connection.LocalPort;

    /// <summary>Programs send neither header. A link on another site may open the page, and nothing else.</summary>
    private static bool HasOwnOrigin(HttpRequest request) => request.Headers.Origin.Count > 0
        ? string.Equals(request.Headers.Origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase)
        : request.Headers["Sec-Fetch-Site"].ToString() is "" or "none" or "same-origin" || request.Path == "/";

    private static Task Forbid(HttpContext context, string sentence) =>
        Refusal.SendAsync(context, StatusCodes.Status403Forbidden, sentence);
}
