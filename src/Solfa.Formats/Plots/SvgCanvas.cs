using System.Drawing;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Solfa.Formats;

/// <summary>Collects shapes as SVG. Text stays text, so it can be searched and shows in any script.</summary>
internal sealed class SvgCanvas : ICanvas
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly XElement _root;
    private XElement _parent;
    private int _clips;

    public SvgCanvas(int width, int height, string title)
    {
        _parent = _root = Element(
            "svg", ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("role", "img"),
            ("font-family", "Helvetica, Arial, sans-serif"), ("stroke-linecap", "round"), ("stroke-linejoin", "round"));
        _root.Add(new XElement(Svg + "title", Printable(title)));
    }

    public void Clip(RectangleF? area)
    {
        _parent = _root;
        if (area is { } inside)
        {
            string id = $"clip{_clips++}";
            XElement clip = Element("clipPath", ("id", id));
            clip.Add(Element("rect", Bounds(inside)));
            _parent = Element("g", ("clip-path", $"url(#{id})"));
            _root.Add(clip, _parent);
        }
    }

    public void Fill(RectangleF area, Color color) =>
        _parent.Add(Element("rect", [.. Bounds(area), ("fill", color.Hex), Opacity(color)]));

    public void Stroke(ReadOnlySpan<Vector2> points, Color color, float width)
    {
        var path = new StringBuilder("M");
        foreach (Vector2 point in points)
        {
            path.Append(CultureInfo.InvariantCulture, $"{point.X:0.#},{point.Y:0.#} ");
        }

        _parent.Add(Element(
            "path", ("d", path.Append("h0").ToString()),
            ("fill", "none"), ("stroke", color.Hex), ("stroke-width", width), Opacity(color)));
    }

    public void Text(Vector2 point, string text, TextStyle style)
    {
        XElement element = Element(
            "text", ("x", point.X), ("y", point.Y), ("dy", "0.35em"), ("font-size", style.Size), ("fill", style.Color.Hex),
            ("text-anchor", style.Anchor switch { TextAnchor.Middle => "middle", TextAnchor.End => "end", _ => null }),
            ("font-weight", style.Bold ? "bold" : null),
            ("transform", style.Upright ? FormattableString.Invariant($"rotate(-90 {point.X:0.##} {point.Y:0.##})") : null));
        element.Add(Printable(text));
        _parent.Add(element);
    }

    public bool CanWrite(string text) => true;

    public void Image(RectangleF area, Bitmap image)
    {
        using var png = new MemoryStream();
        image.WritePng(png);
        _parent.Add(Element("image", [
            .. Bounds(area), ("preserveAspectRatio", "none"), ("style", "image-rendering:pixelated"),
            ("href", "data:image/png;base64," + Convert.ToBase64String(png.ToArray()))]));
    }

    public void Write(Stream stream)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" };
        using var writer = XmlWriter.Create(stream, settings);
        _root.WriteTo(writer);
    }

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) => new(
        Svg + name,
        attributes.Where(attribute => attribute.Value is not null).Select(attribute =>
            new XAttribute(attribute.Name, attribute.Value is float number ? MathF.Round(number, 2) : attribute.Value!)));

    private static (string, object?)[] Bounds(RectangleF area) =>
        [("x", area.X), ("y", area.Y), ("width", area.Width), ("height", area.Height)];

    private static (string, object?) Opacity(Color color) => ("opacity", color.Opacity < 1 ? color.Opacity : null);

    // XML cannot hold control characters or halves of surrogate pairs.
    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes()
            .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}
