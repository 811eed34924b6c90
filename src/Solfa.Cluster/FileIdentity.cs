using System.IO.Hashing;
using Solfa.Formats;

namespace Solfa.Cluster;

/// <summary>Tells whether two machines mean the same file, mostly without the indexer reading all of it.</summary>
/// <param name="Sample">A hash of blocks from all through the file.</param>
/// <param name="Modified">When it was last written. Null where the sample is proof enough.</param>
/// <param name="Whole">A hash of all of it, which a copy with another time must match.</param>
[GenerateSerializer, Immutable, Alias("identity")]
internal sealed record FileIdentity(ulong Sample, DateTime? Modified = null, ulong? Whole = null)
{
    private const int SampleBlocks = 8;
    private const int BlockBytes = 4096;

    // Some file systems keep times to two seconds.
    private static readonly TimeSpan SameTime = TimeSpan.FromSeconds(2);

    /// <exception cref="SolfaException">The file cannot be read.</exception>
    public static FileIdentity Of(string path, bool readsAll)
    {
        try
        {
            using FileStream file = InputFile.OpenRead(path);
            var sample = new XxHash3();
            Span<byte> block = stackalloc byte[BlockBytes];
            for (int index = 0; index < SampleBlocks; index++)
            {
                long offset = Math.Max(0, file.Length - BlockBytes) * index / (SampleBlocks - 1);
                sample.Append(block[..RandomAccess.Read(file.SafeFileHandle, block, offset)]);
            }

            XxHash3? whole = readsAll ? new() : null;
            whole?.Append(file);
            return new(
                sample.GetCurrentHashAsUInt64(), File.GetLastWriteTimeUtc(file.SafeFileHandle), whole?.GetCurrentHashAsUInt64());
        }
        catch (IOException error)
        {
            throw InputFile.Unreadable(error);
        }
    }

    /// <exception cref="SolfaException">The file cannot be read.</exception>
    public bool Matches(string path)
    {
        FileIdentity here = Of(path, readsAll: Whole is not null);
        return here.Sample == Sample
            && (Whole is null ? !((here.Modified - Modified)?.Duration() > SameTime) : here.Whole == Whole);
    }
}
