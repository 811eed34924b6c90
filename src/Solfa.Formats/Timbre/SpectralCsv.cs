namespace Solfa.Formats;

/// <summary>The short-term descriptors frame by frame.</summary>
internal static class SpectralCsv
{
    public static void Write(Stream stream, IReadOnlyList<SpectralFrame> frames)
    {
        IEnumerable<string> mfccNames = Enumerable.Range(0, SpectralFrame.MfccCount).Select(order => $"mfcc_{order}");
        string[] header = ["time_seconds", .. SpectralColumn.All.Select(column => column.Name), .. mfccNames];
        using var csv = new CsvWriter(stream, header);
        foreach (SpectralFrame frame in frames)
        {
            csv.Number(frame.Seconds);
            foreach (SpectralColumn column in SpectralColumn.All)
            {
                csv.Number(column.OfFrame(frame), column.Decimals);
            }

            foreach (float coefficient in frame.Mfcc)
            {
                csv.Number(coefficient, SpectralColumn.MfccDecimals);
            }

            csv.EndRow();
        }
    }
}
