namespace Solfa;

/// <summary>Settings of the published chord classifiers. The defaults are those that the thesis found best.</summary>
public sealed record ProfileTrainingOptions
{
    /// <summary>The largest <see cref="Neighbors"/>.</summary>
    public const int MaxNeighbors = 100;

    /// <summary>The largest <see cref="HiddenUnits"/>.</summary>
    public const int MaxHiddenUnits = 40;

    /// <summary>The largest <see cref="Epochs"/>, which is the thesis's own limit.</summary>
    public const int MaxEpochs = 7000;

    /// <summary>K: how many of the nearest profiles vote.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 1 to <see cref="MaxNeighbors"/>.</exception>
    public int Neighbors { get; init => field = Check(value, MaxNeighbors); } = 1;

    /// <summary>The units in each of the network's two hidden layers.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 1 to <see cref="MaxHiddenUnits"/>.</exception>
    public int HiddenUnits { get; init => field = Check(value, MaxHiddenUnits); } = 15;

    /// <summary>The most epochs that the network trains for. It stops sooner if it meets its goal or stops improving.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 1 to <see cref="MaxEpochs"/>.</exception>
    public int Epochs { get; init => field = Check(value, MaxEpochs); } = 310;

    private static int Check(int value, int most) => value >= 1 && value <= most
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, $"The value must be from 1 to {most}.");
}
