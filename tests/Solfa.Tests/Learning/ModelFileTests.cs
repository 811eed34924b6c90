using System.IO.Hashing;
using System.Reflection;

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
        byte[] content = Sample()[..^sizeof(uint)];

        Mutations.AssertReadOrRefused(content, rounds: 1000, bytes => Read(Sealed(bytes)));
        Mutations.AssertReadOrRefused(content, rounds: 1000, bytes => Read(Sealed(bytes)), reach: 60);
    }

    [Fact]
    public void A_small_file_cannot_claim_much_memory()
    {
        const int Texts = 1_000_001;
        byte[] emptyTexts = [.. "SOLFAMDL"u8, 1, 0, 0, 0, 0, 0, 0, .. BitConverter.GetBytes(Texts), .. new byte[Texts]];

        Assert.Contains("1000000 texts", Refusal(Sealed(emptyTexts)), StringComparison.Ordinal);
    }

    // They are opened without this check, to start sooner.
    [Fact]
    public void The_bundled_models_pass_their_checksums()
    {
        Assembly library = typeof(ModelFile).Assembly;
        string[] names = [.. library.GetManifestResourceNames().Where(name => Path.GetExtension(name) == ".solfa")];

        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.NotEmpty(ModelFile.Read(library.GetManifestResourceStream(name)!).Kind));
    }

    private static byte[] Sealed(byte[] content) => [.. content, .. Crc32.Hash(content)];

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
