namespace Solfa.Formats;

/// <summary>An axis whose ends are settled, laid between two pixel positions.</summary>
internal sealed record Scale(Axis Axis, double Min, double Max, float From = 0, float To = 1)
{
    // Far outside any panel, yet near enough that a line to it is quick to paint.
    private const double MaxShare = 20;

    /// <summary>Fits the open ends of an axis round the data, leaving a share of the range as a margin.</summary>
    public static Scale Fit(Axis axis, (double Min, double Max)? range, double margin)
    {
        var data = new Scale(axis, range?.Min ?? 1, range?.Max ?? 1);
        (double low, double high) = (data.Warp(axis.Min ?? data.Min), data.Warp(axis.Max ?? data.Max));
        low = double.IsFinite(low) ? low : data.Warp(data.Min);
        double room = high > low ? margin * (high - low) : Math.Max(1, Math.Abs(low) * 1e-6);
        low -= axis.Min is null && low != 0 ? room : 0;
        high = high > low && axis.Max is not null ? high : Math.Max(high, low) + room;
        return axis.IsLogarithmic ? new Scale(axis, Math.Exp(low), Math.Exp(high)) : new Scale(axis, low, high);
    }

    /// <summary>The pixel position of a value; NaN if it has none.</summary>
    public float this[double value]
    {
        get
        {
            double share = Math.Clamp((Warp(value) - Warp(Min)) / (Warp(Max) - Warp(Min)), -MaxShare, MaxShare);
            return (float)double.Lerp(From, To, Axis.IsReversed ? 1 - share : share);
        }
    }

    public Tick[] Ticks(float pixelsPerTick) => Axis.TicksBetween(Min, Max, (int)(Math.Abs(To - From) / pixelsPerTick));

    private double Warp(double value) => Axis.IsLogarithmic ? Math.Log(value) : value;
}
