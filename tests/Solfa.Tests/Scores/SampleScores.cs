using System.IO.Compression;
using System.Text;

namespace Solfa.Tests;

/// <summary>Small scores in each format.</summary>
internal static class SampleScores
{
    public const string Abc = """
        X:1
        T:Süße Träume
        M:3/4
        L:1/8
        Q:1/4=90
        K:Bb
        |: "Bb"B2 (3cde f>g |1 [df]4- [df]2 :|2 =e6 |]
        w:Grü-ße _ _ für dich
        """;

    public const string UltraStar = """
        #TITLE:Süße Träume
        #BPM:150,5
        #GAP:1000
        : 0 4 0 Grü
        * 4 2 -2 ße
        - 8
        : 10 2 4 für
        : 12 2 5 ~
        F 14 2 9  dich
        E
        """;

    public static string MusicXml { get; } = Partwise(
        $"""
        <attributes><divisions>2</divisions><key><fifths>-1</fifths></key>
        <time><beats>3</beats><beat-type>4</beat-type></time></attributes>
        <sound tempo="60"/>{Note("C", 2, "<lyric><syllabic>begin</syllabic><text>Grü</text></lyric>")}
        """,
        Note("F", 6, """<tie type="start"/><lyric><text>ße</text></lyric>"""),
        Note("F", 2) + Note("A", 4) + """<barline><repeat direction="backward"/></barline>""");

    /// <summary>A conductor's track, busy chords, and a tune whose words are in a track of their own.</summary>
    public static byte[] Karaoke { get; } = Midi(
        [
            .. Meta(0, 0x51, [0x0F, 0x42, 0x40]), .. Meta(0, 0x58, [3, 2, 24, 8]), .. Meta(0, 0x59, [0xFF, 0]),
            .. Meta(96, 0x51, [0x07, 0xA1, 0x20]),
        ],
        [.. Enumerable.Repeat<byte[]>([0, 0x91, 72, 90, 0, 76, 90, 24, 72, 0, 0, 76, 0], 8).SelectMany(chord => chord)],
        [.. Text(0, "@TSüße Träume"), .. Text(0, "\\Grü"), .. Text(48, "ße "), .. Text(48, "/dich")],
        [
            .. Meta(0, 3, "Flute"u8.ToArray()), 0, 0x90, 65, 90, 48, 65, 0, 0, 70, 90,
            .. Meta(0, 6, []), 48, 70, 0, 0, 69, 90, 48, 0x80, 69, 0,
        ],
        [0, 0x99, 36, 90, 48, 36, 0]);

    public static string Note(string step, int duration, string more = "", int octave = 4) =>
        $"<note><pitch><step>{step}</step><octave>{octave}</octave></pitch><duration>{duration}</duration>{more}</note>";

    public static string Partwise(params string[] measures) => $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "partwise.dtd">
        <score-partwise><movement-title>Süße Träume</movement-title>
        <part-list><score-part id="P1"><part-name>Choir</part-name></score-part></part-list>
        <part id="P1">{string.Concat(measures.Select(measure => $"<measure>{measure}</measure>\n"))}</part></score-partwise>
        """;

    public static byte[] Zip(byte[] score)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("META-INF/container.xml", """<container><rootfiles><rootfile full-path="b.xml"/></rootfiles></container>"""u8);
            Add("a.xml", "<other/>"u8);
            Add("b.xml", score);

            void Add(string name, ReadOnlySpan<byte> content)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A file of type 1 with 48 ticks a beat.</summary>
    public static byte[] Midi(params byte[][] tracks) =>
    [
        .. "MThd"u8, 0, 0, 0, 6, 0, 1, 0, (byte)tracks.Length, 0, 48,
        .. tracks.SelectMany(track => (byte[])[.. "MTrk"u8, 0, 0, 0, (byte)(track.Length + 4), .. track, .. Meta(0, 0x2F, [])]),
    ];

    private static byte[] Meta(byte delta, byte kind, byte[] data) => [delta, 0xFF, kind, (byte)data.Length, .. data];

    private static byte[] Text(byte delta, string text) => Meta(delta, 1, Encoding.Latin1.GetBytes(text));
}
