using System.Runtime.Intrinsics.X86;
using Solfa.Cli;
using Solfa.Formats;

namespace Solfa.Tests;

public class LaunchTests
{
    [Theory]
    [InlineData(0x0B, 0, 0, "baseline")]
    [InlineData(0x16, 0x128, 832, "avx2")]
    [InlineData(0x16, 0x128, 576, "baseline")]
    [InlineData(0x16, -1, 2688, "avx512")]
    [InlineData(0x16, -1, 832, "avx2")]
    public void A_level_needs_both_the_instructions_and_a_system_that_saves_their_registers(
        int highestLeaf, int leaf7, int savedBytes, string expected) =>
        Assert.Equal(expected, ProcessorLevel.Of((leaf, part) => (leaf, part) switch
        {
            (0, _) => (highestLeaf, 0, 0, 0),
            (7, _) => (0, leaf7, 0, 0),
            (0xD, 0) => (0, savedBytes, 0, 0),
            (0xD, 2) => (256, 576, 0, 0),
            (0xD, 7) => (1024, 1664, 0, 0),
            _ => (0, 0, -1, 0),
        }));

    [Fact]
    public void The_level_is_the_one_that_the_runtime_finds()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "macOS saves the widest registers only once they have been used.");

        Assert.Equal(Avx512BW.VL.IsSupported ? "avx512" : Avx2.IsSupported ? "avx2" : "baseline", ProcessorLevel.Best);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void The_console_gets_its_code_page_back_whichever_of_a_pipeline_ends_first(int endsFirst, int endsLast)
    {
        const uint Big5 = 950;
        uint codePage = Big5;
        Utf8Console[] pipeline = [Start(), Start()];
        Assert.Equal(Utf8Console.Utf8, codePage);

        pipeline[endsFirst].Dispose();
        pipeline[endsLast].Dispose();

        Assert.Equal(Big5, codePage);

        Utf8Console Start() => new(codePage, wanted => codePage = wanted);
    }

    [Fact]
    public void Without_a_console_no_code_page_is_set() =>
        new Utf8Console(Utf8Console.NoConsole, codePage => Assert.Fail($"It set {codePage}.")).Dispose();

    [Fact]
    public void An_old_C_library_is_named_as_the_cause() => Assert.Contains("glibc 2.35", NativeLoading.CauseOf(
        new TypeInitializationException("Native", new DllNotFoundException("libc.so.6: version `GLIBC_2.34' not found"))));
}
