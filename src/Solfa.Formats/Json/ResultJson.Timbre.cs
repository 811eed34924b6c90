using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of the answers of <c>describe</c> and <c>instrument</c>. Names end in their units.
public static partial class ResultJson
{
    /// <summary>Writes the fields <c>label</c>, <c>scores</c>, <c>unsure</c> and <c>solo</c>.</summary>
    /// <param name="json">The writer.</param>
    /// <param name="guess">The answer.</param>
    /// <param name="onlyIfSolo">Gives a band no label and no scores, in place of a best guess.</param>
    public static void WriteInstrument(this Utf8JsonWriter json, InstrumentGuess guess, bool onlyIfSolo = false)
    {
        json.WriteClassification(onlyIfSolo && !guess.IsSolo ? Classification.Silence : guess.Classification);
        json.WriteBoolean("unsure", guess.IsUnsure);
        json.WriteBoolean("solo", guess.IsSolo);
    }

    /// <summary>Writes the fields <c>duration</c>, <c>note</c> and <c>spectrum</c>.</summary>
    public static void WriteTimbre(this Utf8JsonWriter json, TimbreDescription description)
    {
        json.WriteRounded("duration", description.DurationSeconds, TimeDecimals);
        json.WriteObject("note", description.Note, json.WriteNote);
        json.WriteObject("spectrum", description.Spectrum, json.WriteSpectralSummary);
    }

    /// <summary>Writes a field for each descriptor.</summary>
    public static void WriteSpectralSummary(this Utf8JsonWriter json, SpectralSummary summary)
    {
        foreach (SpectralColumn column in SpectralColumn.All)
        {
            json.WriteStartObject(column.Name);
            WriteStatistic(json, column.OfSummary(summary), column.Decimals);
            json.WriteEndObject();
        }

        json.WriteRounded("low_energy_share", summary.LowEnergyShare, 3);
        json.WriteObjects("mfcc", summary.Mfcc, coefficient => WriteStatistic(json, coefficient, SpectralColumn.MfccDecimals));
    }

    private static void WriteNote(this Utf8JsonWriter json, NoteTimbre note)
    {
        json.WriteString("name", note.Pitch.ToString());
        json.WriteRounded("pitch", note.Pitch.Midi, 3);
        json.WriteRounded("frequency", note.Hertz, 2);
        json.WriteRounded("start", note.Envelope.StartSeconds, TimeDecimals);
        json.WriteRounded("attack_seconds", note.Envelope.AttackSeconds, 4);
        json.WriteRounded("attack_slope_per_second", note.Envelope.AttackSlopePerSecond, 5);
        json.WriteRounded("peak_db", Decibels.FromAmplitude(note.Envelope.PeakAmplitude), 1);
        json.WriteRounded("decay_seconds", note.Envelope.DecaySeconds, TimeDecimals);
        json.WriteRounded("sustain_level", note.Envelope.SustainLevel, 3);
        json.WriteRounded("sustain_seconds", note.Envelope.SustainSeconds, TimeDecimals);
        json.WriteRounded("release_seconds", note.Envelope.ReleaseSeconds, TimeDecimals);
        json.WriteArray("overtone_ratios", note.OvertoneRatios, ratio => json.WriteRoundedValue(ratio, 4));
        json.WriteRounded("inharmonicity", note.Inharmonicity, 6);
        json.WriteRounded("vibrato_rate_hz", note.Vibrato?.RateHertz, 2);
        json.WriteRounded("vibrato_extent_cents", note.Vibrato?.ExtentCents, 1);
    }

    private static void WriteStatistic(Utf8JsonWriter json, Statistic statistic, int decimals)
    {
        json.WriteRounded("mean", statistic.Mean, decimals);
        json.WriteRounded("deviation", statistic.StandardDeviation, decimals);
    }
}
