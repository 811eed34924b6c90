using System.Runtime.Intrinsics.X86;

namespace Solfa.Cli;

/// <summary>The levels of x86-64 that the native program is built for, by the names that its files have.</summary>
internal static class ProcessorLevel
{
    public const string Baseline = "baseline";
    public const string Avx2 = "avx2";
    public const string Avx512 = "avx512";

    // FMA, MOVBE, OSXSAVE, AVX, F16C; BMI1, AVX2, BMI2; LZCNT; and AVX-512 F, DQ, CD, BW, VL.
    private const int Leaf1ForAvx2 = (1 << 12) | (1 << 22) | (1 << 27) | (1 << 28) | (1 << 29);
    private const int Leaf7ForAvx2 = (1 << 3) | (1 << 5) | (1 << 8);
    private const int ExtendedLeafForAvx2 = 1 << 5;
    private const int Leaf7ForAvx512 = (1 << 16) | (1 << 17) | (1 << 28) | (1 << 30) | (1 << 31);
    private const int SavedStateLeaf = 0xD;
    private const int UpperYmmState = 2;
    private const int UpperZmmState = 7;

    /// <summary>The highest level that this processor has. Code built for the baseline must ask it by hand.</summary>
    public static string Best => X86Base.IsSupported ? Of(X86Base.CpuId) : Baseline;

    public static string Of(Func<int, int, (int Eax, int Ebx, int Ecx, int Edx)> cpuId)
    {
        bool hasAvx2 =
            cpuId(0, 0).Eax >= SavedStateLeaf && Has(cpuId(1, 0).Ecx, Leaf1ForAvx2) && Has(cpuId(7, 0).Ebx, Leaf7ForAvx2)
            && Has(cpuId(int.MinValue + 1, 0).Ecx, ExtendedLeafForAvx2) && IsSaved(UpperYmmState);
        return !hasAvx2 ? Baseline : Has(cpuId(7, 0).Ebx, Leaf7ForAvx512) && IsSaved(UpperZmmState) ? Avx512 : Avx2;

        // The system must also save the wider registers, which shows in the room that it keeps for them.
        bool IsSaved(int state) =>
            cpuId(SavedStateLeaf, state) is { Eax: > 0 } part && cpuId(SavedStateLeaf, 0).Ebx >= part.Ebx + part.Eax;
    }

    private static bool Has(int register, int bits) => (register & bits) == bits;
}
