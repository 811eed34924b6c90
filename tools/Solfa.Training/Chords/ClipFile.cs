using Microsoft.Win32.SafeHandles;
using Solfa.Formats;

namespace Solfa.Training;

/// <summary>Clips that are made once and kept in a file, from which training reads one at a time.</summary>
internal sealed class ClipFile : IDisposable
{
    private readonly SafeFileHandle _file;
    private readonly Clip _clip = new();

    /// <param name="context">Gives the folder and the seed.</param>
    /// <param name="name">Names the file, which is used as it is if it exists.</param>
    /// <param name="takes">Otherwise, the takes to fill it from.</param>
    public ClipFile(TrainingContext context, string name, IEnumerable<Take> takes)
    {
        string path = context.WorkPath($"{name}-{context.Seed}.clips");
        if (!File.Exists(path))
        {
            AtomicFile.Write(path, stream =>
            {
                foreach (Take take in takes)
                {
                    _clip.Fill(take);
                    stream.Write(_clip.Bytes);
                }
            });
        }

        _file = File.OpenHandle(path);
        Count = (int)(RandomAccess.GetLength(_file) / _clip.Bytes.Length);
        Console.WriteLine($"{Path.GetFileName(path)}: {Count} clips  cpu {Environment.CpuUsage.TotalTime.TotalSeconds:F0} s");
    }

    public int Count { get; }

    /// <summary>A clip, valid until the next is read.</summary>
    public Clip Read(int index)
    {
        RandomAccess.Read(_file, _clip.Bytes, (long)index * _clip.Bytes.Length);
        return _clip;
    }

    /// <summary>Any clip, valid until the next is read.</summary>
    public Clip Draw(Random random) => Read(random.Next(Count));

    public void Dispose() => _file.Dispose();
}
