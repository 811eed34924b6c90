using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>What -o promises in every verb.</summary>
public sealed class OutputTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_input_is_never_overwritten_under_any_of_its_names()
    {
        // Recognised by content, so an input can have an output's extension.
        string input = _folder.WriteWav("takes/take.csv", Signals.Sine(440, 0.3));
        byte[] before = File.ReadAllBytes(input);
        List<string> names = [input, Path.Combine(_folder.Root, "takes", "..", "takes", "take.csv")];
        if (!OperatingSystem.IsWindows())
        {
            names.Add(Path.Combine(Directory.CreateSymbolicLink(_folder["link"], "takes").FullName, "take.csv"));
        }

        foreach (CliRun run in names.Select(name => CliRun.Of("pitch", input, "-o", name)))
        {
            Assert.Equal(2, run.Status);
            Assert.Contains("one of the inputs", run.Error, StringComparison.Ordinal);
        }

        Assert.Equal(before, File.ReadAllBytes(input));
    }

    [Fact]
    public void Several_recordings_need_their_name_in_the_path()
    {
        string[] inputs = [_folder.WriteWav("a.wav", Signals.Sine(440, 0.3)), _folder.WriteWav("b.wav", Signals.Sine(220, 0.6))];

        Assert.Equal(2, CliRun.Of(["pitch", .. inputs, "-o", _folder["all.csv"]]).Status);
        Assert.Equal(0, CliRun.Of(["pitch", .. inputs, "-o", Path.Combine(_folder.Root, "new", "{name}.CSV")]).Status);

        Assert.Equal((31, 61), (File.ReadAllLines(_folder["new/a.CSV"]).Length, File.ReadAllLines(_folder["new/b.CSV"]).Length));
    }

    [Theory]
    [InlineData("out.doc", "extension must be one of")]
    [InlineData("nowhere/out.csv", "folder does not exist")]
    public void A_path_that_cannot_work_is_refused_before_any_analysis(string output, string cause)
    {
        CliRun run = CliRun.Of("pitch", _folder["unread.wav"], "-o", Path.Combine(_folder.Root, output));

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_another_program_holds_is_named_as_such_and_left_as_it_is()
    {
        string input = _folder.WriteWav("a.wav", Signals.Sine(440, 0.3)), output = _folder["out.csv"];
        File.WriteAllText(output, "old");

        CliRun run;
        using (File.Open(output, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            run = CliRun.Of("pitch", input, "-o", output);
        }

        // Elsewhere than on Windows, the words are .NET's.
        string cause = OperatingSystem.IsWindows() ? "open in another program" : "another process";
        Assert.Equal(1, run.Status);
        Assert.Contains($"Cannot write {output}: ", run.Error, StringComparison.Ordinal);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(output));
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        File.WriteAllText(_folder["out.csv"], "old");

        SolfaException error = Assert.Throws<SolfaException>(() => AtomicFile.Write(_folder["out.csv"], stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device");
        }));

        Assert.EndsWith("out.csv: No space left on device.", error.Message, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }
}
