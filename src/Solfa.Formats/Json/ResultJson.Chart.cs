using System.Text.Json;

namespace Solfa.Formats;

// The JSON form of a chord chart. Printed bars are given by their numbers.
public static partial class ResultJson
{
    /// <summary>
    /// Writes <c>key</c>, <c>capo</c>, <c>suggested_capo</c>, the shapes as <c>chords</c>, the <c>bars</c> as they are played,
    /// the printed <c>sections</c>, <c>order</c> and <c>order_text</c>.
    /// </summary>
    public static void WriteChart(this Utf8JsonWriter json, ChordChart chart)
    {
        json.WriteString("key", chart.Played.Count > 0 ? chart.Key.ToString() : null);
        json.WriteNumber("capo", chart.Options.Capo);
        json.WriteNumber("suggested_capo", chart.SuggestedCapo);
        json.WriteObjects("chords", chart.Chords, chord =>
        {
            json.WriteChord(chord);
            json.WriteString("frets", ChordDiagram.FretsOf(chord, chart.Options.Instrument));
        });
        json.WriteObjects("bars", chart.Bars, bar => WriteChartBar(json, bar));
        json.WriteObjects("sections", chart.Sections, section => WriteChartSection(json, section));
        Dictionary<ChartSection, int> places = chart.Sections.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        json.WriteObjects("order", chart.Order, step =>
        {
            json.WriteNumber("section", places[step.Section]);
            json.WriteRounded("start", step.Bars[0].StartSeconds, TimeDecimals);
            json.WriteRounded("end", step.Bars[^1].EndSeconds, TimeDecimals);
        });
        json.WriteString("order_text", chart.OrderText);
    }

    private static void WriteChartBar(Utf8JsonWriter json, ChartBar bar)
    {
        json.WriteNumber("number", bar.Source.Number);
        json.WriteRounded("start", bar.StartSeconds, TimeDecimals);
        json.WriteRounded("end", bar.EndSeconds, TimeDecimals);
        json.WriteString("meter", bar.Source.Meter.ToString());
        json.WriteNumber("shown_as", bar.ShownAs.Source.Number);
        json.WriteArray("pulses", bar.Beats, names =>
        {
            json.WriteStartArray();
            foreach (string name in names)
            {
                json.WriteStringValue(name);
            }

            json.WriteEndArray();
        });
    }

    private static void WriteChartSection(Utf8JsonWriter json, ChartSection section)
    {
        json.WriteString("name", section.Name);
        json.WriteRounded("start", section.First.StartSeconds, TimeDecimals);
        json.WriteString("key", section.First.Source.Key.ToString());
        json.WriteObjects("phrases", section.Phrases, phrase =>
        {
            json.WriteArray("bars", phrase.Bars, WriteNumber);
            json.WriteNumber("times", phrase.Times);
            json.WriteArray("last_ending", phrase.LastEnding, WriteNumber);
        });
        json.WriteObjects("variations", section.Variations, variation =>
        {
            json.WriteString("text", variation.Text);
            json.WriteArray("bars", variation.Bars, WriteNumber);
        });

        void WriteNumber(ChartBar bar) => json.WriteNumberValue(bar.Source.Number);
    }
}
