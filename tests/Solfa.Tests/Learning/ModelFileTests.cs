using System.Buffers.Binary;
using System.IO.Hashing;

namespace Solfa.Tests;

public class ModelFileTests
{
    private static readonly float[] Weights = Signals.WhiteNoise(1, rate: 150, amplitude: 1);

    [Fact]
    public void Numbers_and_texts_come_back_to_their_precision()
    {
        ModelFile model = Read(Sample());

        Assert.Equal("sample", model.Kind);
        Assert.Equal(["피리", "bangdi"], model.Texts("labels"));
        Assert.Equal(Weights, model.Numbers("single"));
        Assert.Equal(Weights, model.Numbers("half"), (first, second) => Math.Abs(first - second) < 3e-4);
        Assert.Equal(Weights, model.Numbers("byte"), (first, second) => Math.Abs(first - second) < 4e-3);
    }

    [Fact]
    public void Each_refusal_names_its_cause()
    {
        byte[] newer = Sample(), flipped = Sample();
        newer[8] = ModelFile.Version + 1;
        flipped[100] ^= 1;

        Assert.Contains("not a Solfa model", Refusal("RIFF....WAVEfmt "u8.ToArray()), StringComparison.Ordinal);
        Assert.Contains("update Solfa", Refusal(newer), StringComparison.Ordinal);
        Assert.Contains("damaged", Refusal(flipped), StringComparison.Ordinal);
        Assert.Contains("cut off", Refusal(Sample()[..^9]), StringComparison.Ordinal);
        Assert.Throws<SolfaException>(() => Read(Sample()).Numbers("single", expectedCount: 3));
    }

    [Fact]
    public void A_mutated_file_with_a_valid_checksum_is_read_or_refused()
    {
        var random = new Random(1);
        for (int round = 0; round < 3000; round++)
        {
            byte[] bytes = Sample();
            bytes[random.Next(random.Next(2) == 0 ? 60 : bytes.Length)] = (byte)random.Next(256);
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), Crc32.HashToUInt32(bytes.AsSpan(..^4)));

            Assert.True(Record.Exception(() => Read(bytes)) is null or SolfaException, $"Round {round} crashed the reader.");
        }
    }

    private static byte[] Sample()
    {
        var model = new ModelFile("sample");
        model.Add("labels", ["피리", "bangdi"]);
        model.Add("single", Weights);
        model.Add("half", Weights, Precision.Half);
        model.Add("byte", Weights, Precision.Byte);
        var stream = new MemoryStream();
        model.Write(stream);
        return stream.ToArray();
    }

    private static ModelFile Read(byte[] bytes) => ModelFile.Read(new MemoryStream(bytes));

    private static string Refusal(byte[] bytes) => Assert.Throws<SolfaException>(() => Read(bytes)).Message;
}
