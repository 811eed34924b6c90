using System.Runtime.InteropServices;

namespace Solfa.Formats;

/// <summary>Opens users' files, and says in one sentence why one cannot be read.</summary>
public static partial class InputFile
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
                    Failure(FailureCause.NotFound, "The file does not exist."),
                PathTooLongException => Failure(FailureCause.NotFound, "The path is too long."),
                _ when Directory.Exists(path) => Failure(FailureCause.Unreadable, "This is a folder, not a file."),
                UnauthorizedAccessException => Failure(FailureCause.AccessDenied, "Permission to read the file was denied."),
                _ => Unreadable(exception),
            };

            SolfaException Failure(FailureCause cause, string message) => new(cause, message, exception) { Path = path };
        }
    }

    /// <summary>
    /// Whether a path leads to a pipe, a socket or a device, which could keep whoever opens it waiting for ever.
    /// </summary>
    public static bool IsSpecial(string path)
    {
        const int TypeMask = 0xF000, Regular = 0x8000, Folder = 0x4000;

        // .NET does not tell a file's type, but its own portable stat does, in the second field.
        Span<int> status = stackalloc int[64];
        return !OperatingSystem.IsWindows() && Stat(path, status) == 0 && (status[1] & TypeMask) is not (Regular or Folder);
    }

    internal static SolfaException Unreadable(Exception cause) =>
        new(FailureCause.Unreadable, $"The file could not be read: {cause.Message.TrimEnd('.')}.", cause);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, Span<int> status);
}
