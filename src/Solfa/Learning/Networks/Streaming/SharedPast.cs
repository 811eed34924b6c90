namespace Solfa;

/// <summary>The last columns of one layer, which pass from each chunk to the next when chunks run on different threads.</summary>
internal sealed class SharedPast
{
    private Tensor? _columns;
    private long _turn;

    /// <summary>
    /// Puts the previous chunk's last columns before a chunk's own, and keeps that chunk's last for the next. It waits until the
    /// previous chunk has done the same, which is seldom long: that one began earlier and has the same work to do.
    /// </summary>
    public void Exchange(long chunk, Tensor tensor, int columns)
    {
        int reach = tensor.Reach;
        if (reach == 0)
        {
            return;
        }

        for (var spinner = default(SpinWait); Volatile.Read(ref _turn) != chunk;)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        _columns ??= new Tensor(tensor.Rows, tensor.Channels, columns: 0, reach);
        _columns.CopyColumns(-reach, reach, tensor, -reach);
        tensor.CopyColumns(columns - reach, reach, _columns, -reach);
        Volatile.Write(ref _turn, chunk + 1);
    }
}
