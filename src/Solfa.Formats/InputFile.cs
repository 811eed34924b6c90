namespace Solfa.Formats;

/// <summary>Opens users' files, and says in one sentence why one cannot be read.</summary>
public static class InputFile
{
    /// <summary>Opens a file without buffering. Others may go on writing it, as recorders and spreadsheets do.</summary>
    /// <exception cref="SolfaException">It is missing or cannot be read.</exception>
    public static FileStream OpenRead(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw exception switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    new SolfaException(FailureCause.NotFound, "The file does not exist.", exception) { Path = path },
                PathTooLongException => new SolfaException(
                    FailureCause.NotFound, "The path is too long.", exception) { Path = path },
                _ when Directory.Exists(path) => new SolfaException(
                    FailureCause.Unreadable, "This is a folder, not a file.", exception) { Path = path },
                UnauthorizedAccessException => new SolfaException(
                    FailureCause.AccessDenied, "Permission to read the file was denied.", exception) { Path = path },
                _ => Unreadable(exception),
            };
        }
    }

    internal static SolfaException Unreadable(Exception cause) =>
        new(FailureCause.Unreadable, $"The file could not be read: {cause.Message.TrimEnd('.')}.", cause);
}
