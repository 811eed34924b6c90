using System.Xml;
using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Parses XML from strangers: the DTD is skipped, so no entity is ever expanded or fetched, and size is bounded.</summary>
internal static class SafeXml
{
    private const int MaxDepth = 64;
    private const int MaxNodes = 1_500_000;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        IgnoreProcessingInstructions = true,
    };

    /// <summary>Gives the root, with every element's name in lower case and without its namespace.</summary>
    public static XElement Parse(string text)
    {
        try
        {
            CheckSize(text = text.TrimStart());
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            var root = XElement.Load(reader);
            foreach (XElement element in root.DescendantsAndSelf())
            {
                element.Name = element.Name.LocalName.ToLowerInvariant();
            }

            return root;
        }
        catch (XmlException error)
        {
            throw new SolfaException(
                $"The XML is damaged, or uses an entity of its own, at line {error.LineNumber}, column {error.LinePosition}.",
                error);
        }
    }

    private static void CheckSize(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings);
        for (int nodes = 0; reader.Read();)
        {
            nodes += reader.NodeType == XmlNodeType.Element ? 1 + reader.AttributeCount : 0;
            if (reader.Depth > MaxDepth || nodes > MaxNodes)
            {
                throw new SolfaException(
                    $"The XML has more than {MaxNodes} elements and attributes, or nests them over {MaxDepth} deep.");
            }
        }
    }
}
