using System.Text;
using System.Text.Json;
using Solfa.Cli;

namespace Solfa.Tests;

/// <summary>One run of the command line, inside the test process.</summary>
internal sealed record CliRun(int Status, string Out, string Error)
{
    public JsonElement[] JsonLines =>
        [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public JsonElement Json => Assert.Single(JsonLines);

    public static CliRun Of(params string[] words) => WithInput([], words);

    public static CliRun WithInput(byte[] input, params string[] words)
    {
        MemoryStream output = new(), error = new();
        int status = SolfaCommand.Run(words, new Terminal(new MemoryStream(input), output, error));
        return new CliRun(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}
