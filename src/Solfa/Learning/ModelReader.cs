using System.Buffers.Binary;
using System.Text;

namespace Solfa;

/// <summary>Takes the values of a model file from its bytes, in order.</summary>
internal ref struct ModelReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public readonly int RemainingBytes => _rest.Length;

    public static SolfaException Malformed() => ModelFile.Damaged("its contents are malformed");

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count > _rest.Length)
        {
            throw Malformed();
        }

        ReadOnlySpan<byte> taken = _rest[..(int)count];
        _rest = _rest[(int)count..];
        return taken;
    }

    public uint TakeUInt32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint)));

    /// <summary>Takes a length, in groups of seven bits from the lowest, and then that many bytes of UTF-8.</summary>
    public string TakeText()
    {
        long length = 0;
        for (int shift = 0; shift < 32; shift += 7)
        {
            byte group = Take(1)[0];
            length |= (long)(group & 0x7F) << shift;
            if (group < 0x80)
            {
                return Encoding.UTF8.GetString(Take(length));
            }
        }

        throw Malformed();
    }
}
