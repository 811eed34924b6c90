using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class InstrumentVerb : RecordingVerb<InstrumentGuess>
{
    private readonly InstrumentChoice _choice;
    private InstrumentOptions? _options;

    public InstrumentVerb()
        : base("instrument", "Name the instrument that plays a note or a solo phrase.") => _choice = new InstrumentChoice(this);

    protected override IEnumerable<string> OtherInputs => _choice.Files(Parsed);

    protected override void Prepare() => _options = _choice.Load(Parsed);

    protected override InstrumentGuess Analyze(Recording recording) =>
        Instruments.Recognize(recording.Audio, _options, recording.Progress, recording.CancellationToken);

    protected override void WriteJson(Utf8JsonWriter json, InstrumentGuess result) => json.WriteInstrument(result);

    protected override void WriteText(TextWriter text, InstrumentGuess result)
    {
        if (result.Classification.Label is null)
        {
            text.WriteLine("No instrument: nothing here has a pitch.");
            return;
        }

        string[] guesses = ClassificationText.Guesses(result.Classification);
        string doubt = result.IsSolo ? "unsure" : "unsure: this sounds like several instruments";
        text.WriteLine(result.IsUnsure ? $"{guesses[0]} ({doubt})" : guesses[0]);
        if (guesses.Length > 1)
        {
            text.WriteLine($"or else {string.Join(", ", guesses[1..])}");
        }
    }
}
