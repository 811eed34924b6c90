namespace Solfa.Cli;

/// <summary>The statuses that scripts rely on.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int InputFailed = 1;
    public const int WrongUsage = 2;

    /// <summary>What shells report for a process that Ctrl-C ended.</summary>
    public const int Interrupted = 130;
}
