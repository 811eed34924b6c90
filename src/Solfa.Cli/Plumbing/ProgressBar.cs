using System.Diagnostics;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>
/// A one-line bar with the time left, on standard error. It shows only on a terminal, and only once work takes a while.
/// </summary>
internal sealed class ProgressBar(Terminal terminal, string label = "") : IProgress<double>, IDisposable
{
    private const int Cells = 24;
    private const double FirstDrawSeconds = 0.5;
    private const double RedrawSeconds = 0.1;

    private readonly Lock _gate = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _nextDrawSeconds = FirstDrawSeconds;
    private int _drawnLength;

    /// <param name="value">The share of the work that is done.</param>
    public void Report(double value)
    {
        lock (_gate)
        {
            double seconds = _clock.Elapsed.TotalSeconds;
            if (!terminal.IsErrorInteractive || seconds < _nextDrawSeconds || !(value > 0))
            {
                return;
            }

            double share = Math.Min(1, value);
            string bar = new string('█', (int)(share * Cells)).PadRight(Cells, '░');
            string remaining = ClockText.Format(seconds * (1 - share) / share);
            string line = $"{label} {bar} {100 * share,3:F0}%  {remaining} left".TrimStart();
            terminal.Error.Write($"\r{line.PadRight(_drawnLength)}");
            (_drawnLength, _nextDrawSeconds) = (Math.Max(_drawnLength, line.Length), seconds + RedrawSeconds);
        }
    }

    /// <summary>Wipes the bar and keeps it away while something else is printed.</summary>
    public void Interrupt(Action print)
    {
        lock (_gate)
        {
            if (_drawnLength > 0)
            {
                terminal.Error.Write($"\r{new string(' ', _drawnLength)}\r");
                _drawnLength = 0;
            }

            print();
        }
    }

    public void Dispose() => Interrupt(() => _nextDrawSeconds = double.PositiveInfinity);
}
