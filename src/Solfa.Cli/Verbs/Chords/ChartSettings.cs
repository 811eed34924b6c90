using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>The options that say how a chord chart is written.</summary>
internal sealed class ChartSettings
{
    private readonly Option<int?> _capo =
        RangeOption.Whole("--capo", "FRET", "Chart the shapes to play with a capo on this fret.", 0, ChartOptions.MaxCapo);
    private readonly Option<bool> _simple =
        new("--simple") { Description = "Chart plain triads, without sevenths or bass notes." };
    private readonly Option<bool> _barByBar =
        new("--bar-by-bar") { Description = "Chart every bar, rather than each section once." };
    private readonly Option<FrettedInstrument> _shapes =
        CommonOptions.Choice<FrettedInstrument>("--shapes",
            "Whose shapes to draw and to suggest a capo for; the guitar's by default.");

    public ChartSettings(Command verb) => Array.ForEach<Option>([_capo, _simple, _barByBar, _shapes], verb.Add);

    public ChartOptions Read(ParseResult parsed) => new()
    {
        Capo = parsed.GetValue(_capo) ?? 0,
        IsSimple = parsed.GetValue(_simple),
        IsBarByBar = parsed.GetValue(_barByBar),
        Instrument = parsed.GetValue(_shapes),
    };
}
