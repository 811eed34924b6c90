using System.Globalization;
using System.Text.RegularExpressions;

namespace Solfa.Training;

/// <summary>Real instruments, played from the single notes among the corpus's training rows.</summary>
internal sealed class RecordedInstruments
{
    private readonly IReadOnlyList<CorpusRow> _notes;

    public RecordedInstruments(Corpus corpus)
    {
        _notes = corpus.TrainingRows("instrument");
        Guitars = [Find("guitar_.*forte", 3.5, isGuitar: true), Find("guitar_.*piano", 3.5, isGuitar: true)];
        Pianos = [Find(@"Piano\.ff", 4), Find(@"Piano\.mf", 4)];
        string[] bowedAndBlown = ["Violin", "cello_.*_15_.*forte", "clarinet_.*_15_forte", "saxophone_.*_15_forte"];
        Sustained = Array.ConvertAll(bowedAndBlown, pattern => Find(pattern, 1.3));
    }

    public SampledInstrument[] Guitars { get; }

    public SampledInstrument[] Pianos { get; }

    public SampledInstrument[] Sustained { get; }

    /// <summary>
    /// The instrument whose file names match a pattern, after the MIDI number that they start with, as in m60-.
    /// </summary>
    private SampledInstrument Find(string pattern, double sustainSeconds, bool isGuitar = false)
    {
        Dictionary<int, string> paths = _notes
            .Select(row => (row.AudioPath, Name: Regex.Match(Path.GetFileName(row.AudioPath), $@"^m(\d+)-{pattern}")))
            .Where(file => file.Name.Success)
            .Select(file => (Key: int.Parse(file.Name.Groups[1].ValueSpan, CultureInfo.InvariantCulture), file.AudioPath))
            .DistinctBy(file => file.Key)
            .ToDictionary();
        return new SampledInstrument(
            key => paths.Keys.MinBy(recorded => Math.Abs(recorded - key)),
            key => SampledInstrument.Trim(Corpus.Load(paths[key], Tape.Rate)))
        {
            IsGuitar = isGuitar,
            SustainSeconds = sustainSeconds,
        };
    }
}
