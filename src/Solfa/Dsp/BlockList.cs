using System.Collections;

namespace Solfa;

/// <summary>
/// A list that grows a small block at a time, for something of every frame of a long recording. A <see cref="List{T}"/> doubles,
/// and with the arrays that it leaves to the collector takes up to four times the memory.
/// </summary>
internal sealed class BlockList<T> : IReadOnlyList<T>
{
    private const int BlockLength = 2048;

    private readonly List<T[]> _blocks = [];

    public int Count { get; private set; }

    public T this[int index] => (uint)index < (uint)Count
        ? _blocks[index / BlockLength][index % BlockLength]
        : throw new ArgumentOutOfRangeException(nameof(index));

    public void Add(T item)
    {
        if (Count % BlockLength == 0)
        {
            _blocks.Add(new T[BlockLength]);
        }

        _blocks[^1][Count++ % BlockLength] = item;
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
