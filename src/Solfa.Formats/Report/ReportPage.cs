using System.Security.Cryptography;
using System.Text;

namespace Solfa.Formats;

/// <summary>Writes a song's report as one HTML file that needs no network. Its script only adds comforts.</summary>
internal sealed class ReportPage(HtmlWriter html, Song song, ExportOptions options)
{
    private const int MaxGuesses = 4;
    private const double LeastShare = 0.01;

    private SongAnalysis Song => song.Analysis;

    public static void Write(Stream stream, Song song, ExportOptions options)
    {
        using var html = new HtmlWriter(stream);
        new ReportPage(html, song, options).Write(song.Title);
    }

    private void Write(string title)
    {
        string script = EmbeddedText.Read("report.js").ReplaceLineEndings("\n");
        string scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        html.WriteLine($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline';
                script-src 'sha256-{scriptHash}'">
            <title>{title} · Solfa</title>
            <style>{new Markup(EmbeddedText.Read("report.css"))}</style>
            </head>
            <body>
            <main>
            <h1>{title}</h1>
            """);
        WriteFacts();
        WritePlayer();
        new ReportTimeline(html, song, options.Media).Write();
        new ReportChart(html, new ChordChart(song.Score, options.Chart)).Write();
        html.WriteLine($"""<div class="guesses">""");
        WriteGuesses("Instrument", Song.Instrument.IsSolo ? Song.Instrument.Classification : Classification.Silence);
        WriteGuesses("Genre", Song.Genre);
        html.WriteLine($"</div>");
        html.WriteLine($"</main>\n<footer>Heard by Solfa. Trust your own ears where they disagree.</footer>");
        html.WriteLine($"<script type=\"module\">{new Markup(script)}</script>\n</body>\n</html>");
    }

    private void WriteFacts()
    {
        html.WriteLine($"""<dl class="facts">""");
        foreach (SongFact fact in SongFacts.Of(Song))
        {
            html.WriteLine($"<div><dt>{fact.Name}</dt><dd>{fact.Value}<small>{fact.Detail}</small></dd></div>");
        }

        html.WriteLine($"</dl>");
        foreach (string warning in options.Media?.Warnings ?? [])
        {
            html.WriteLine($"""<p class="warning">{warning}</p>""");
        }
    }

    private void WritePlayer()
    {
        if (options.Media?.Preview is not { } preview)
        {
            return;
        }

        html.Write($"<audio controls data-delay=\"{preview.DelaySeconds}\" src=\"");
        html.WriteDataUrl("audio/mpeg", preview.Mp3);
        html.WriteLine($"""
            "></audio>
            <section class="player" aria-label="Player" hidden>
            <button id="play" aria-label="Play"></button>
            <p class="now"><b id="chord"></b><span id="next"></span></p>
            <p class="seek">
            <span id="clock">0:00</span>
            <input id="seek" type="range" aria-label="Position" min="0" max="{Song.DurationSeconds}" step="any" value="0">
            <span>{ClockText.Format(Song.DurationSeconds)}</span>
            </p>
            <p class="tools">
            <select id="speed" aria-label="Speed">
            <option value="0.5">50%</option><option value="0.75">75%</option><option value="1" selected>100%</option>
            </select>
            <button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-in" aria-label="Zoom in">+</button>
            </p>
            </section>
            """);
    }

    private void WriteGuesses(string heading, Classification guess)
    {
        if (guess.Label is null)
        {
            return;
        }

        html.WriteLine($"<section><h2>{heading}</h2>");
        IEnumerable<KeyValuePair<string, double>> likely = guess.Probabilities.Where(label => label.Value >= LeastShare);
        foreach ((string label, double probability) in likely.Take(MaxGuesses))
        {
            string percent = SongFacts.Percent(probability);
            html.WriteLine($"""<p>{label}<i style="--share:{percent}"></i><small>{percent}</small></p>""");
        }

        html.WriteLine($"</section>");
    }
}
