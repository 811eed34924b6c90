namespace Solfa.Cli;

/// <summary>The command line itself is wrong. The message is one sentence that says how.</summary>
internal sealed class UsageException(string message) : Exception(message);
