namespace Solfa.Formats;

/// <summary>Room on disk for what is too large for memory.</summary>
internal static class TemporaryFile
{
    /// <summary>Creates a private file that vanishes when it is closed, even if the process is killed.</summary>
    public static FileStream Create()
    {
        try
        {
            string path = Path.GetTempFileName();
            if (OperatingSystem.IsWindows())
            {
                return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
            }

            var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite);
            File.Delete(path);
            return file;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new SolfaException(
                FailureCause.Unwritable, $"No temporary file could be made in {Path.GetTempPath()}.", exception);
        }
    }
}
