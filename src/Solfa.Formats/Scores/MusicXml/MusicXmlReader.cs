using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>
/// Reads MusicXML, partwise or timewise. Each voice of each part becomes a part, so that an alto can find her line.
/// </summary>
internal static class MusicXmlReader
{
    public static Score Read(string text, ScoreBuilder builder)
    {
        XElement root = SafeXml.Parse(text);
        var music = new WrittenMusic(builder);
        string? work = root.Element("work")?.Element("work-title")?.Value;
        builder.Title = string.IsNullOrWhiteSpace(work) ? root.Element("movement-title")?.Value : work;
        ILookup<string, string?> names = root.Elements("part-list").Elements("score-part")
            .ToLookup(IdOf, part => part.Element("part-name")?.Value);
        int firstVoice = 0;
        foreach ((string id, IEnumerable<XElement> measures) in PartsOf(root))
        {
            List<string> voices = MusicXmlPartReader.Read(measures, music, firstVoice);
            string? name = names[id].Select(ScoreBuilder.Tidy).FirstOrDefault();
            for (int voice = 0; voice < voices.Count; voice++)
            {
                string numbered = string.IsNullOrWhiteSpace(name) ? $"Voice {voice + 1}" : $"{name}, voice {voice + 1}";
                builder.NamePart(firstVoice + voice, voices.Count == 1 ? name : numbered);
            }

            firstVoice += voices.Count;
        }

        return music.Perform(Range.All);
    }

    private static IEnumerable<(string Id, IEnumerable<XElement> Measures)> PartsOf(XElement root) =>
        root.Name.LocalName switch
        {
            "score-partwise" => root.Elements("part").Select(part => (IdOf(part), part.Elements("measure"))),
            "score-timewise" => root.Elements("measure").Elements("part").GroupBy(IdOf, (id, measures) => (id, measures)),
            _ => throw new SolfaException(FailureCause.WrongFormat, "The file is XML, but not a MusicXML score."),
        };

    private static string IdOf(XElement part) => part.Attribute("id")?.Value ?? "";
}
