namespace Solfa;

/// <summary>Look-ups in ascending lists of starting points.</summary>
internal static class Sorted
{
    /// <summary>The index of the last start at or before the position, or 0 if there is none.</summary>
    public static int IndexAt(ReadOnlySpan<double> starts, double position) =>
        starts.BinarySearch(position) is var index && index >= 0 ? index : Math.Max(0, ~index - 1);
}
