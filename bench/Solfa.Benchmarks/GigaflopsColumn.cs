using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Solfa.Benchmarks;

/// <summary>Shows a network benchmark's rate of arithmetic, counting a multiply-add as two operations.</summary>
internal sealed class GigaflopsColumn : IColumn
{
    public string Id => ColumnName;

    public string ColumnName => "GFLOPS";

    public string Legend => "Billions of floating-point operations a second";

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public bool IsAvailable(Summary summary) =>
        summary.BenchmarksCases.Any(item => item.Descriptor.Type == typeof(NetworkBenchmarks));

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
    {
        long? multiplyAdds = NetworkBenchmarks.MultiplyAddsOf(benchmarkCase.Descriptor.WorkloadMethod.Name);
        double? nanoseconds = summary[benchmarkCase]?.ResultStatistics?.Mean;
        return (2 * multiplyAdds / nanoseconds)?.ToString("F0", CultureInfo.InvariantCulture) ?? "-";
    }
}
