using System.Xml.Linq;
using Solfa.Formats;

namespace Solfa.Tests;

public class FigureTests
{
    [Fact]
    public void SVG_keeps_text_as_text_and_labels_a_shared_axis_once()
    {
        var figure = new Figure("<script>노래\u0001");
        var time = Axis.Time(4);
        figure.AddPanel(time, Axis.Notes(59, 65)).Line([(0, 60), (4, 64)], "sung");
        figure.AddPanel(time, Axis.Blank, height: 30)
            .Box(0, 2, 0, 1, Color.Accent, "Am").Box(2, 2.01, 0, 1, Color.Accent, "too narrow");

        string[] texts = [.. Svg(figure).Descendants("{http://www.w3.org/2000/svg}text").Select(text => text.Value)];

        Assert.Superset(new HashSet<string> { "<script>노래\uFFFD", "sung", "C4", "E4", "Am", "4" }, texts.ToHashSet());
        Assert.DoesNotContain("too narrow", texts);
        Assert.Single(texts, "Time (s)");
    }

    [Fact]
    public void PNG_leaves_out_the_words_that_it_has_no_letters_for()
    {
        Assert.Equal(Png("Jasmine", lyric: null), Png("茉莉花 Jasmine", lyric: "好"));
        Assert.NotEqual(Png("Jasmine", lyric: null), Png("Jasmine", lyric: "la"));

        static byte[] Png(string title, string? lyric)
        {
            var figure = new Figure(title, width: 300);
            figure.AddPanel(Axis.Time(1), Axis.Blank, height: 30).Box(0, 1, 0, 1, Color.Accent, lyric);
            using var png = new MemoryStream();
            figure.WritePng(png);
            return png.ToArray();
        }
    }

    [Fact]
    public void A_long_line_is_thinned_but_keeps_its_spike_and_its_gap()
    {
        System.Numerics.Vector2[][] runs = [.. Polyline.Split(Enumerable.Range(0, 100_000).Select(index =>
            new System.Numerics.Vector2(index / 1000f, index switch { 777 => 9, 50_000 => float.NaN, _ => 0 })))];

        Assert.Equal(2, runs.Length);
        Assert.InRange(runs[0].Length, 2, 500);
        Assert.Equal(9, runs[0].Max(point => point.Y));
    }

    [Fact]
    public void Shapes_are_painted_where_they_belong_and_inside_the_clip()
    {
        var canvas = new RasterCanvas(20, 20);
        canvas.Fill(new(0, 0, 20, 20), Color.Paper);
        canvas.Clip(new(0, 0, 10, 20));

        canvas.Stroke([new(0, 5), new(20, 5)], Color.Bad, width: 2);

        Assert.Equal([Color.Bad, Color.Paper, Color.Paper],
            new[] { canvas.Bitmap[10, 10], canvas.Bitmap[10, 14], canvas.Bitmap[30, 10] });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(1e300)]
    public void Degenerate_data_still_gives_both_pictures(double value)
    {
        var figure = new Figure("", width: 200);
        figure.AddPanel(Axis.Time(0), new Axis { IsLogarithmic = true }, height: 30).Line([(value, value)]).Bars([(0, value)]);
        figure.AddPanel(Axis.Categories([]), Axis.Notes(), height: 30)
            .Dots([(value, value)]).HeatMap([[(float)value]], ColorRamp.Glow);
        using var png = new MemoryStream();

        figure.WritePng(png);

        Assert.Equal([0x89, .. "PNG"u8], png.ToArray()[..4]);
        Assert.DoesNotContain("NaN\"", Svg(figure).ToString());
    }

    private static XDocument Svg(Figure figure)
    {
        using var stream = new MemoryStream();
        figure.WriteSvg(stream);
        stream.Position = 0;
        return XDocument.Load(stream);
    }
}
