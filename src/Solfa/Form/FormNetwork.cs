namespace Solfa;

/// <summary>What a section does in a song.</summary>
internal enum SectionRole
{
    Other,
    Intro,
    Verse,
    Chorus,
    Bridge,
    Solo,
    Ending,
}

/// <summary>
/// Reads a song's form from the stripes of <see cref="FormFeatures"/>: where they start and end, sections do, and what they join
/// is the same section.
/// </summary>
internal sealed class FormNetwork
{
    /// <summary>In <see cref="Bars"/>, the log odds that a section starts. Then comes a channel for each role.</summary>
    public const int StartChannel = 0;

    public const int FirstRoleChannel = 1;
    public const int Roles = (int)SectionRole.Ending + 1;

    private const int LagChannels = 12;
    private const int BarChannels = 32;

    public FormNetwork()
    {
        // Up a row and back a column is the same other bar, seen from the bar before.
        Layer stripes = new Convolution(Input, LagChannels, Tap.Grid([0], [-1, 0, 1]), biasPerRow: true);
        stripes = AlongStripes(stripes, [.. Tap.Grid([0], [-2, 0, 2]), new(1, -1), new(-1, 1)]);
        stripes = AlongStripes(stripes, [.. Tap.Grid([0], [-4, 0, 4]), .. Tap.Grid([-2, 2], [0])]);
        Layer bars = AcrossBars(new Convolution(new MaxOverRows(stripes), BarChannels, Tap.Grid([0], [-1, 0, 1])), 2, 4);

        Layer told = new Convolution(bars, LagChannels, Tap.Point) { IsLinear = true };
        stripes = new Convolution(stripes, LagChannels, [.. Tap.Grid([0], [-7, -1, 0, 1, 7]), .. Tap.Grid([-4, 4], [0])],
            [stripes, told]);
        Pairs = new Convolution(stripes, 1, Tap.Point) { IsLinear = true };

        bars = new Convolution(new MaxOverRows(stripes), BarChannels, Tap.Grid([0], [-1, 0, 1]), [bars]);
        Bars = new Convolution(AcrossBars(bars, 8, 1, 4, 16, 2), FirstRoleChannel + Roles, Tap.Point) { IsLinear = true };
        Whole = new Network(Pairs, Bars);
    }

    public static InputLayer Input { get; } = new(FormFeatures.Rows, FormFeatures.Channels);

    /// <summary>For each lag, the log odds that the two bars lie in sections with the same music.</summary>
    public Layer Pairs { get; }

    /// <summary>One row.</summary>
    public Layer Bars { get; }

    public Network Whole { get; }

    private static Convolution AlongStripes(Layer source, Tap[] taps) => new(source, LagChannels, taps, [source]);

    private static Layer AcrossBars(Layer source, params int[] steps) =>
        steps.Aggregate(source, (layer, step) => new Convolution(layer, BarChannels, Tap.Grid([0], [-step, 0, step]), [layer]));
}
