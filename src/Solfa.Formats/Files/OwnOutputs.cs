using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Solfa.Formats;

/// <summary>
/// Remembers what Solfa wrote, as one hash of each file's path and content, in the user's data folder. A mark inside the file
/// would change every format, and would outlive the user's edits. To forget costs only a needless copy, so failures are ignored.
/// </summary>
internal static class OwnOutputs
{
    // The hashes are dealt into 256 files. One that is full forgets its older half.
    private const int MaxHashesInFile = 4096;
    private const int HashBytes = 16;
    private const int Attempts = 20;

    private static string Folder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "solfa",
        "written");

    /// <summary>Whether a file is as Solfa wrote it, or else the very same as what is to replace it.</summary>
    public static bool Holds(string path, string replacement)
    {
        try
        {
            UInt128 hash = HashOf(path, content: path);
            return (new FileInfo(path).Length == new FileInfo(replacement).Length && hash == HashOf(path, replacement))
                || Visit(hash, (_, hashes) => hashes.Contains(hash));
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Remembers that a path is given the content of another file.</summary>
    public static void Add(string path, string content)
    {
        UInt128 hash = HashOf(path, content);
        Visit(hash, (file, hashes) =>
        {
            UInt128[] kept = [.. hashes.Skip(hashes.Length < MaxHashesInFile ? 0 : hashes.Length / 2).Except([hash]), hash];
            file.SetLength(0);
            file.Write(MemoryMarshal.AsBytes(kept.AsSpan()));
            return true;
        });
    }

    private static UInt128 HashOf(string path, string content)
    {
        using FileStream file = File.OpenRead(content);
        var hash = new XxHash128();
        hash.Append(Encoding.UTF8.GetBytes(path));
        hash.Append(file);
        return hash.GetCurrentHashAsUInt128();
    }

    /// <summary>Opens the file that a hash belongs in, waiting a little while another thread or process has it.</summary>
    private static bool Visit(UInt128 hash, Func<FileStream, UInt128[], bool> use)
    {
        string path = Path.Combine(Folder, $"{(byte)hash:x2}");
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            try
            {
                Directory.CreateDirectory(Folder);
                using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
                var hashes = new UInt128[Math.Min(MaxHashesInFile, file.Length / HashBytes)];
                file.ReadExactly(MemoryMarshal.AsBytes(hashes.AsSpan()));
                return use(file, hashes);
            }
            catch (IOException) when (File.Exists(path))
            {
                Thread.Sleep(attempt);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                break;
            }
        }

        return false;
    }
}
