namespace Solfa.Formats;

/// <summary>
/// Writes a file whole or not at all, so that a failure neither leaves half of it nor harms what was there. A file that is
/// replaced keeps its permissions, and a symbolic link is written through.
/// </summary>
public static class AtomicFile
{
    private static readonly HashSet<string> Unfinished = [];
    private static readonly Lock Gate = new();
    private static bool _isAbandoned;

    /// <summary>
    /// Has a function write the content, and only then puts it in place. A recording, score or playlist that is there, and is not
    /// as Solfa wrote it, is first moved aside: song.wav becomes song.kept.wav.
    /// </summary>
    /// <returns>Where the old file was moved to, which the user should be told; null if nothing was moved.</returns>
    /// <exception cref="SolfaException">The file cannot be written.</exception>
    public static string? Write(string path, Action<Stream> write)
    {
        string? kept = null;
        Replace(path, write, (temporary, target) =>
        {
            kept = IsUsersOwn(target, temporary) ? MoveAside(target) : null;
            if (PreciousFile.Matches(temporary, name: target))
            {
                OwnOutputs.Add(target, content: temporary);
            }
        });
        return kept;
    }

    /// <summary>Writes a file in a folder that only the program itself writes to, and so moves nothing aside.</summary>
    /// <exception cref="SolfaException">The file cannot be written.</exception>
    public static void Replace(string path, Action<Stream> write) => Replace(path, write, (_, _) => { });

    /// <summary>
    /// Deletes the temporary files of unfinished writes, and fails any later ones. For a process that is told to end.
    /// </summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            _isAbandoned = true;
            Array.ForEach([.. Unfinished], Discard);
        }
    }

    /// <summary>Replaces a file, whoever wrote it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="beforeMove">Given the finished temporary file, and the real path that it is about to take.</param>
    internal static void Replace(string path, Action<Stream> write, Action<string, string> beforeMove)
    {
        // Beside the target, because only a rename within one file system is atomic.
        string target = RealPath.Of(path);
        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? target, $".solfa-{Path.GetRandomFileName()}.tmp");
        try
        {
            if (InputFile.IsSpecial(path))
            {
                using var pipe = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(pipe);
                return;
            }

            Fill(temporary, target, write);
            beforeMove(temporary, target);
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                _ when Directory.Exists(target) => "it is a folder",
                _ when IsOpenElsewhere(target) => "it is open in another program",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message.Replace(temporary, path, StringComparison.Ordinal).TrimEnd('.'),
            };
            throw new SolfaException(FailureCause.Unwritable, $"Cannot write {path}: {cause}.", error) { Path = path };
        }
        finally
        {
            Discard(temporary);
        }
    }

    /// <summary>
    /// Windows refuses to replace an open file as it refuses a lack of permission. Opening it tells them apart.
    /// </summary>
    private static bool IsOpenElsewhere(string target)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        try
        {
            if (OperatingSystem.IsWindows())
            {
                File.OpenHandle(target, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            }

            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.HResult == SharingViolation;
        }
    }

    private static void Fill(string temporary, string target, Action<Stream> write)
    {
        using FileStream stream = Begin(temporary);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            try
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A memory stick or a network share may have no modes to set.
            }
        }

        write(stream);
        if (stream.CanWrite)
        {
            stream.Flush(flushToDisk: true);
        }
    }

    private static FileStream Begin(string temporary)
    {
        lock (Gate)
        {
            if (_isAbandoned)
            {
                throw new IOException("the program is ending");
            }

            Unfinished.Add(temporary);
            return new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        }
    }

    private static void Discard(string temporary)
    {
        lock (Gate)
        {
            if (Unfinished.Remove(temporary) && File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static bool IsUsersOwn(string target, string replacement) =>
        new FileInfo(target) is { Exists: true, Length: > 0 } && PreciousFile.Matches(target, name: target)
        && !OwnOutputs.Holds(target, replacement);

    private static string MoveAside(string target)
    {
        string extension = Path.GetExtension(target), stem = target[..^extension.Length], kept = $"{stem}.kept{extension}";
        for (int copy = 2; Path.Exists(kept); copy++)
        {
            kept = $"{stem}.kept-{copy}{extension}";
        }

        File.Move(target, kept);
        return kept;
    }
}
