namespace Solfa;

/// <summary>Puts frames into the columns of a workspace of the duplex network. Not thread-safe.</summary>
internal sealed class DuplexBatch(DuplexNetwork network, Workspace workspace)
{
    private readonly HarmonicKernel _kernel = new(network);
    private readonly float[] _responses = new float[HarmonicKernel.PatchSize];

    /// <param name="column">The column to fill.</param>
    /// <param name="frames">A run of frames from <see cref="DuplexFeatures"/>.</param>
    /// <param name="center">The frame to classify.</param>
    public void Write(int column, ReadOnlySpan<float> frames, int center)
    {
        if (network.Branches.HasFlag(DuplexBranches.Spectral))
        {
            _kernel.LoadPatch(frames, center);
            _kernel.Apply(_responses);
            workspace[network.Responses].WriteColumn(column, _responses);
        }

        if (network.Branches.HasFlag(DuplexBranches.Temporal))
        {
            workspace[network.Autocorrelation].WriteColumn(
                column, frames.Slice((center * DuplexFeatures.Size) + DuplexFeatures.Bins, FrameAutocorrelation.Lags));
        }
    }
}
