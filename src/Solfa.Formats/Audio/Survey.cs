namespace Solfa.Formats;

/// <summary>A run of bytes in a file.</summary>
internal readonly record struct ByteRange(long Start, long End)
{
    public long Length => End - Start;
}

/// <summary>
/// What a walk through a file's frames found. FFmpeg keeps to the format that it meets first, so of a joined or damaged file it
/// is shown only the <paramref name="Ranges"/> that are alike.
/// </summary>
internal sealed record Survey(IReadOnlyList<ByteRange> Ranges)
{
    public bool IsCutOff { get; init; }

    public bool HasGaps { get; init; }

    public bool ChangesFormat { get; init; }

    /// <summary>Whether FFmpeg's length is stored rather than estimated, so that less audio means a loss.</summary>
    public bool StatesLength { get; init; } = true;

    /// <summary>The codec's delay, where the file does not state it for FFmpeg to remove.</summary>
    public int HiddenDelayFrames { get; init; }

    /// <summary>Whether it is one unbroken run of MP3 at a constant bit rate.</summary>
    public bool IsSteadyMp3 { get; init; }

    /// <summary>The rest of a file, unexamined.</summary>
    public static Survey OfWhole(ByteReader file) => new([new ByteRange(file.Position, file.Position + (file.Remaining ?? 0))]);
}
