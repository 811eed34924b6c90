namespace Solfa.Catalog;

/// <summary>
/// What the program of <see cref="IndexOptions.ToolCommand"/> must run when its last argument is <see cref="Verb"/>. A program of
/// your own can so be its own child process.
/// </summary>
public static class AnalysisServer
{
    /// <summary>The argument that asks for it.</summary>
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
