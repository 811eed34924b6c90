using System.Text.Json;

namespace Solfa.Studio.Tests;

public sealed class TakeTests
{
    [Fact]
    public async Task A_streamed_take_that_states_no_length_is_marked()
    {
        using var studio = new RunningStudio();
        byte[] webm = FFmpegTool.Encode(Sounds.Sung(60, seconds: 3).AsAudio(), "-c:a libopus -live 1 take.webm")[0];

        JsonElement marks = await RunningStudio.JsonOf(await studio.PostAsync("/app/takes/note?pitch=60", webm));

        Assert.Equal(261.6, marks.GetProperty("frequency").GetDouble(), tolerance: 2);
    }

    [Fact]
    public async Task A_refusal_carries_its_cause()
    {
        using var studio = new RunningStudio();

        JsonElement refusal = await RunningStudio.JsonOf(await studio.PostAsync("/app/takes/note?pitch=60", []));

        Assert.Equal("empty", refusal.GetProperty("cause").GetProperty("kind").GetString());
    }
}
