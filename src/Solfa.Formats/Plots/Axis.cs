using System.Globalization;

namespace Solfa.Formats;

/// <summary>A labelled place on an axis.</summary>
internal readonly record struct Tick(double Value, string Text);

/// <summary>One axis of a panel. An end that is not given follows the data.</summary>
internal sealed record Axis(string Label = "", double? Min = null, double? Max = null)
{
    private const int ClockFromSeconds = 120;

    public bool IsLogarithmic { get; init; }

    /// <summary>Whether values grow downwards, or to the left.</summary>
    public bool IsReversed { get; init; }

    public bool HasGrid { get; init; } = true;

    /// <summary>Gives the ticks between two values, about as many as asked for or fewer. Round numbers by default.</summary>
    public Func<double, double, int, IEnumerable<Tick>>? Ticks { get; init; }

    /// <summary>An axis with nothing on it, for a lane of boxes.</summary>
    public static Axis Blank { get; } = new("", 0, 1) { Ticks = (_, _, _) => [] };

    /// <summary>Seconds from 0, shown as minutes and seconds when there are many.</summary>
    public static Axis Time(double? endSeconds = null) => new(endSeconds < ClockFromSeconds ? "Time (s)" : "Time", 0, endSeconds)
    {
        Ticks = (min, max, count) => max < ClockFromSeconds
            ? RoundTicks(min, max, count)
            : Multiples(min, max, StepAbove((max - min) / count, [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600]))
                .Select(seconds => new Tick(seconds, ClockText.Format(seconds))),
    };

    /// <summary>MIDI numbers, shown as note names.</summary>
    public static Axis Notes(double? lowest = null, double? highest = null) => new("Pitch", lowest, highest)
    {
        Ticks = (min, max, count) => Multiples(Math.Max(min, 0), Math.Min(max, 127), 1)
            .Where(midi => IsNamed((int)midi % 12, semitonesPerTick: (max - min) / count))
            .Select(midi => new Tick(midi, new Pitch(midi).ToString())),
    };

    /// <summary>Names at 0, 1, 2 and so on.</summary>
    public static Axis Categories(IReadOnlyList<string> names, string label = "") => new(label, -0.5, names.Count - 0.5)
    {
        HasGrid = false,
        Ticks = (_, _, _) => names.Select((name, index) => new Tick(index, name)),
    };

    public bool CanShow(double value) => double.IsFinite(value) && (!IsLogarithmic || value > 0);

    /// <summary>The ticks to show between two values.</summary>
    public Tick[] TicksBetween(double min, double max, int count) =>
        [.. (Ticks ?? (IsLogarithmic && max > 8 * min ? DecadeTicks : RoundTicks))(min, max, Math.Max(2, count))
            .Where(tick => tick.Value >= min - 1e-9 && tick.Value <= max + 1e-9)];

    /// <summary>As room runs out: every key, the white keys, the pentatonic scale, the triad, and C alone.</summary>
    private static bool IsNamed(int pitchClass, double semitonesPerTick) => semitonesPerTick switch
    {
        <= 0.5 => true,
        <= 1 => pitchClass is 0 or 2 or 4 or 5 or 7 or 9 or 11,
        <= 1.8 => pitchClass is 0 or 2 or 4 or 7 or 9,
        <= 4 => pitchClass is 0 or 4 or 7,
        _ => pitchClass == 0,
    };

    private static IEnumerable<Tick> RoundTicks(double min, double max, int count)
    {
        double least = (max - min) / count;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return Multiples(min, max, decade * StepAbove(least / decade, [1, 2, 5, 10])).Select(NumberTick);
    }

    private static IEnumerable<Tick> DecadeTicks(double min, double max, int count)
    {
        int[] factors = 3 * Math.Log10(max / min) <= 2 * count ? [1, 2, 5] : [1];
        return Multiples(Math.Floor(Math.Log10(min)), Math.Log10(max), 1)
            .SelectMany(power => factors.Select(factor => NumberTick(factor * Math.Pow(10, power))));
    }

    private static Tick NumberTick(double value) => new(value, (value + 0.0).ToString("G7", CultureInfo.InvariantCulture));

    private static double StepAbove(double least, double[] steps) =>
        steps.FirstOrDefault(step => step >= least, steps[^1] * Math.Ceiling(least / steps[^1]));

    private static IEnumerable<double> Multiples(double min, double max, double step)
    {
        const int MaxTicks = 1000;
        double first = Math.Ceiling((min / step) - 1e-9);
        return Enumerable.Range(0, MaxTicks)
            .Select(index => (first + index) * step)
            .TakeWhile(value => value <= max + (1e-9 * step));
    }
}
