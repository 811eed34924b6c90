namespace Solfa.Tests;

public class AnalyzerGroupTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_users_analyser_shares_the_decode_of_a_song(int threads)
    {
        var group = new AnalyzerGroup(threads);
        Func<int> samples = group.Add(() => new SampleCounter());

        SongAnalysis song = Song.AnalyzeWith(group, Strums.Of("Am", secondsEach: 2).AsAudio(Strums.Rate));

        Assert.Equal((2000, "Am"), (samples(), song.Chords.Segments[0].Name));
        Assert.Throws<InvalidOperationException>(() => group.Run(Signals.Silence(1).AsAudio()));
    }

    [Fact]
    public void An_analyser_is_let_go_once_it_has_answered()
    {
        var group = new AnalyzerGroup(maxThreads: 1);
        var counter = new WeakReference(null);
        Func<int> samples = group.Add(() => (SampleCounter)(counter.Target = new SampleCounter()));

        group.Run(Signals.Silence(1).AsAudio());
        GC.Collect();

        Assert.False(counter.IsAlive);
        Assert.Equal(1000, samples());
    }

    private sealed class SampleCounter : IAnalyzer<int>
    {
        private int _count;

        public int SampleRate => 1000;

        public void Write(ReadOnlySpan<float> samples) => _count += samples.Length;

        public int Finish() => _count;
    }
}
