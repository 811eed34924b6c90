namespace Solfa.Formats;

/// <summary>Writes a file whole or not at all, so that a failure neither leaves half of it nor harms what was there.</summary>
public static class AtomicFile
{
    /// <summary>Has a function write the content, and only then puts it in place.</summary>
    /// <exception cref="SolfaException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        // Beside the target, because only a rename within one file system is atomic.
        string target = Path.GetFullPath(path), folder = Path.GetDirectoryName(target) ?? target;
        string temporary = Path.Combine(folder, $".solfa-{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                if (stream.CanWrite)
                {
                    stream.Flush(flushToDisk: true);
                }
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                _ when Directory.Exists(target) => "it is a folder",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message.Replace(temporary, path, StringComparison.Ordinal).TrimEnd('.'),
            };
            throw new SolfaException(FailureCause.Unwritable, $"Cannot write {path}: {cause}.", error) { Path = path };
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
