namespace Solfa.Catalog;

/// <summary>The far end of an <see cref="AnalysisProcess"/>: it names its model, then answers each line with a line.</summary>
internal static class AnalysisServer
{
    /// <summary>The hidden verb of the solfa command that runs it.</summary>
    public const string Verb = "analysis-server";

    /// <summary>Serves until the requests end, as they do when the parent is killed, and then drops the file in hand.</summary>
    public static void Serve(TextReader requests, TextWriter answers)
    {
        Send(TrackAnalyzer.Model);
        while (requests.ReadLine() is { } line)
        {
            _ = Task.Run(() => Send(TrackAnalyzer.Answer(TrackRequest.Parse(line)).ToLine()));
        }

        void Send(string line)
        {
            lock (answers)
            {
                answers.WriteLine(line);
                answers.Flush();
            }
        }
    }
}
