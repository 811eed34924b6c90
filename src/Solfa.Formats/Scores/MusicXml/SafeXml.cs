using System.Net;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>
/// Parses XML from strangers: the DTD is skipped, so no entity is ever expanded or fetched, and size is bounded.
/// </summary>
internal static partial class SafeXml
{
    private const int MaxDepth = 64;
    private const int MaxNodes = 2_000_000;
    private const int MaxAttributes = 64;
    private const int MaxNames = 2000;

    // Comments rule lines with them, and text may hold a few.
    private const int MaxEqualsSignsAfterTag = 10_000;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        IgnoreProcessingInstructions = true,
    };

    /// <summary>Gives the root, with every name in lower case and without its namespace.</summary>
    public static XElement Parse(string text)
    {
        // MusicXML's own DTD names the Latin letters as HTML does.
        text = LetterEntity().Replace(text.TrimStart(), entity => WebUtility.HtmlDecode(entity.Value));
        CheckTags(text);
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            return ReadTree(reader);
        }
        catch (XmlException error)
        {
            string place = $"line {error.LineNumber}, column {error.LinePosition}";
            throw new SolfaException(
                FailureCause.Damaged, $"The XML is damaged, or uses an entity of its own, at {place}.", error);
        }
    }

    [GeneratedRegex("&(?!(?:amp|lt|gt|quot|apos);)[A-Za-z]{2,8};")]
    private static partial Regex LetterEntity();

    private static XElement ReadTree(XmlReader reader)
    {
        XElement holder = new("holder"), parent = holder;
        HashSet<XName> names = [];
        for (int nodes = 0; reader.Read();)
        {
            nodes += reader.NodeType == XmlNodeType.EndElement ? 0 : 1 + reader.AttributeCount;
            CheckLimit(nodes, MaxNodes, "elements, attributes and texts");
            CheckLimit(reader.Depth, MaxDepth, "levels of nesting");
            CheckLimit(reader.AttributeCount, MaxAttributes, "attributes on an element");
            CheckLimit(names.Count, MaxNames, "different names");
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    XElement element = ReadElement(reader, names);
                    parent.Add(element);
                    parent = reader.IsEmptyElement ? parent : element;
                    break;
                case XmlNodeType.EndElement:
                    parent = parent.Parent!;
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    // A first string is stored without a node, but each further one would be joined to it by copying.
                    parent.Add(parent.IsEmpty ? reader.Value : new XText(reader.Value));
                    break;
            }
        }

        return holder.Elements().Single();
    }

    private static XElement ReadElement(XmlReader reader, HashSet<XName> names)
    {
        var element = new XElement(NameOfNode());
        while (reader.MoveToNextAttribute())
        {
            element.SetAttributeValue(NameOfNode(), reader.Value);
        }

        reader.MoveToElement();
        return element;

        XName NameOfNode()
        {
            XName name = reader.LocalName.ToLowerInvariant();
            names.Add(name);
            return name;
        }
    }

    // The reader takes in a whole tag before it can be counted, in time that grows with the square of its attributes.
    private static void CheckTags(ReadOnlySpan<char> text)
    {
        foreach (Range tag in text.Split('<'))
        {
            CheckLimit(text[tag].Count('='), MaxEqualsSignsAfterTag, "equals signs between two tags");
        }
    }

    private static void CheckLimit(int count, int limit, string what)
    {
        if (count > limit)
        {
            throw SolfaException.OverLimit($"The XML has more than {limit} {what}.", limit, LimitUnit.Items);
        }
    }
}
