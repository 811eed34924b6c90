using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Zeroed floats that never move and start on a cache line, so that wide loads do not straddle two. One float past the end may be
/// read.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    private const int LineFloats = 16;

    private readonly float[] _storage;
    private readonly int _start;

    public AlignedBuffer(int length)
    {
        Length = length;
        _storage = GC.AllocateArray<float>(length + LineFloats, pinned: true);
        _start = (int)(-((nint)Unsafe.AsPointer(ref _storage[0]) / sizeof(float)) & (LineFloats - 1));
        Pointer = (float*)Unsafe.AsPointer(ref _storage[_start]);
    }

    public int Length { get; }

    public Span<float> Span => _storage.AsSpan(_start, Length);

    /// <summary>The first float. Valid for as long as this object is reachable.</summary>
    public float* Pointer { get; }
}
