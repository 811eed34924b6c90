using System.CommandLine;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Cli;

internal sealed class InstrumentVerb : RecordingVerb<InstrumentGuess>
{
    private readonly Option<InstrumentMethod> _method;

    public InstrumentVerb()
        : base("instrument", "Name the instrument that plays a note or a solo phrase.") =>
        _method = Declare(Method());

    public static Option<InstrumentMethod> Method() =>
        CommonOptions.Choice<InstrumentMethod>("--method", "A published cue, or the vote of all three, in place of the default.");

    public static InstrumentGuess Recognize(Recording recording, InstrumentMethod method) => Instruments.Recognize(
        recording.Audio, new InstrumentOptions { Method = method }, recording.Progress, recording.CancellationToken);

    protected override InstrumentGuess Analyze(Recording recording) => Recognize(recording, Parsed.GetValue(_method));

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
