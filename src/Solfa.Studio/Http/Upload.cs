namespace Solfa.Studio;

/// <summary>
/// Takes a request's body as a file. It is kept in a temporary file of our own naming, which vanishes afterwards.
/// </summary>
internal static class Upload
{
    public const int MaxMegabytes = 500;

    private const long MaxBytes = MaxMegabytes * 1_000_000L;
    private const int MaxTitleLength = 200;

    /// <summary>The body, from its start. The caller disposes of it.</summary>
    public static async Task<Stream> ReadFileAsync(this HttpContext context)
    {
        if (context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new BadHttpRequestException(
                "Send the file itself as the body, not a form.", StatusCodes.Status415UnsupportedMediaType);
        }

        CheckSize(context.Request.ContentLength ?? 0);
        FileStream file = TemporaryFile.Create();
        try
        {
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = await context.Request.Body.ReadAsync(buffer, context.RequestAborted)) > 0;)
            {
                CheckSize(file.Position + count);
                file.Write(buffer, 0, count);
            }

            file.Position = 0;
            return file;
        }
        catch
        {
            await file.DisposeAsync();
            throw;
        }
    }

    public static async Task<AudioSource> ReadAudioAsync(this HttpContext context) =>
        AudioFile.Open(await context.ReadFileAsync());

    /// <summary>What the sender calls the file. It is shown, and is never part of a path.</summary>
    public static string UploadName(this HttpContext context) => context.Text("name") ?? "Untitled";

    public static string UploadTitle(this HttpContext context) =>
        string.Concat(Path.GetFileNameWithoutExtension(context.UploadName()).EnumerateRunes().Take(MaxTitleLength));

    public static void CheckSize(long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new BadHttpRequestException(
                $"The file is larger than the {MaxMegabytes} MB that the studio takes: use the command line for it.",
                StatusCodes.Status413PayloadTooLarge);
        }
    }
}
