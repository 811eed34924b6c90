using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A song as a verb shows it, and the sound and picture of its recording if a report needs them.</summary>
internal sealed record HeardSong(Song Song, RecordingMedia? Media = null);

/// <summary>A verb that shows some side of a song, which it hears in a recording or reads from a .song file.</summary>
internal abstract class SongVerb : RecordingVerb<HeardSong>
{
    private const int MaxTranspose = 24;

    private readonly Option<double?> _start = RangeOption.Time("--start", "Only the passage from this time on.");
    private readonly Option<double?> _end = RangeOption.Time("--end", "Only the passage up to this time.");
    private readonly Option<double?> _a4 = RangeOption.A4();
    private Option<NoteSource>? _source;
    private Option<bool>? _polyphonic;
    private Option<Key?>? _key;
    private Option<Meter?>? _meter;
    private Option<double?>? _tempo;
    private Option<int?>? _transpose;
    private ChartSettings? _chart;
    private Option<InstrumentKey>? _instrument;
    private Passage? _passage;

    protected SongVerb(string name, string description)
        : base(name, description)
    {
        _a4.Description = "The frequency of A4, in place of the one that is heard.";
        Array.ForEach<Option>([_start, _end, _a4], Add);
    }

    /// <summary>What the user knows already.</summary>
    protected virtual SongOptions Known => new()
    {
        Source = NoteArguments.SourceOf(ValueOf(_source), ValueOf(_polyphonic)),
        Key = ValueOf(_key),
        Meter = ValueOf(_meter),
        BeatsPerMinute = ValueOf(_tempo),
        A4Hertz = ValueOf(_a4),
    };

    /// <summary>How the song is shown, on the terminal and in files.</summary>
    protected virtual ExportOptions View =>
        new() { Chart = _chart?.Read(Parsed) ?? new(), Sheet = new SheetOptions { Instrument = ValueOf(_instrument) } };

    protected void DeclareSource() =>
        (_source, _polyphonic) = (Declare(NoteArguments.Source()), Declare(NoteArguments.Polyphonic()));

    protected void DeclareKey() =>
        _key = Declare(NoteArguments.Key("The key, in place of the one that is heard, such as Eb or F#m."));

    protected void DeclareRhythm() => (_meter, _tempo) = (Declare(NoteArguments.Meter()), Declare(NoteArguments.Tempo()));

    protected void DeclareTranspose() => _transpose = Declare(RangeOption.Whole(
        "--transpose", "N", "Move the notes, chords and keys by so many semitones.", -MaxTranspose, MaxTranspose));

    protected void DeclareChart() => _chart = new ChartSettings(this);

    protected void DeclareInstrument() => _instrument = Declare(NoteArguments.Instrument());

    /// <summary>Lets -o write these of <see cref="SongExports"/>.</summary>
    protected void AddExports(params IEnumerable<string> extensions)
    {
        foreach (string extension in extensions)
        {
            AddExport(extension, export => SongExports.Find(export.OutputPath)!.Write(export.Stream, export.Result.Song, View with
            {
                Media = export.Result.Media,
                Folder = Path.GetDirectoryName(Path.GetFullPath(export.OutputPath)),
            }));
        }
    }

    /// <summary>Hears the side of the song that the verb shows. It is called on several threads at once.</summary>
    protected abstract HeardSong Hear(Recording recording, SongOptions known);

    /// <summary>Makes a saved song ready to show.</summary>
    protected virtual HeardSong Reopen(Song song, Recording file) => new(song);

    /// <summary>Adds what other files say of a song, whether it was heard or saved.</summary>
    protected virtual Song Complete(Song song, Recording recording) => song;

    protected override void Prepare()
    {
        (double? start, double? end) = (ValueOf(_start), ValueOf(_end));
        if (end <= (start ?? 0))
        {
            throw new UsageException("--end must be later than --start.");
        }

        if (ValueOf(_instrument) != default && !Writes(".musicxml"))
        {
            throw new UsageException("--for needs sheet music to go into, such as -o part.musicxml.");
        }

        _passage = (start ?? end) is null ? null : new Passage(start ?? 0, end);
    }

    protected sealed override HeardSong Analyze(Recording recording)
    {
        HeardSong heard = SongFile.HasExtension(recording.Path) && !Directory.Exists(recording.Path)
            ? Reopen(SongFile.Read(recording.Path).Correct(KnownAsCorrections()), recording)
            : HearPassage(recording);
        heard = Known.Source == NoteSource.Voice ? heard with { Song = heard.Song.SungOnly() } : heard;
        Song song = Complete(heard.Song, recording).Excerpt(_passage ?? heard.Song.Passage).Transpose(ValueOf(_transpose) ?? 0);

        // A song that cannot be shown must fail here, as one input among others, and not while it is being printed.
        _ = IsJson ? song.Analysis : (object)song.Score;
        return heard with { Song = song };
    }

    private HeardSong HearPassage(Recording recording)
    {
        if (_passage is not null)
        {
            recording.Narrow(_passage);
        }

        HeardSong heard = Hear(recording, Known with { MaxThreads = recording.MaxThreads });
        bool isLinked = Writes(SongFile.Extension) && new FileInfo(recording.Path) is { Exists: true, Length: > 0 };
        return heard with
        {
            Song = heard.Song.WithTitle(InputFiles.TitleOf(recording.Path))
                .WithRecording(isLinked ? SongFile.LinkTo(recording.Path) : null),
        };
    }

    /// <summary>
    /// A saved song is not heard again, so what the user knows corrects it. The metre decides what a tempo counts.
    /// </summary>
    private IEnumerable<Correction> KnownAsCorrections() => new Correction?[]
    {
        Known.Key is { } key ? new KeyCorrection(key) : null,
        Known.Meter is { } meter ? new MeterCorrection(meter) : null,
        Known.BeatsPerMinute is { } tempo ? new TempoCorrection(tempo) : null,
        Known.A4Hertz is { } hertz ? new TuningCorrection(hertz) : null,
    }.OfType<Correction>();

    private T? ValueOf<T>(Option<T>? option) => option is null ? default : Parsed.GetValue(option);
}
