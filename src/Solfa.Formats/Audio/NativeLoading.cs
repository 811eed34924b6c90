namespace Solfa.Formats;

/// <summary>
/// Says why a bundled native library does not load, where the runtime gives a page of the places that it tried.
/// </summary>
internal static class NativeLoading
{
    public static string CauseOf(Exception error) => error.GetBaseException().Message switch
    {
        var message when message.Contains("GLIBC_", StringComparison.Ordinal) =>
            "it needs glibc 2.35 or later, as in Debian 12 or Ubuntu 22.04",
        _ when OperatingSystem.IsWindows() && !File.Exists(Path.Combine(Environment.SystemDirectory, "vcruntime140.dll")) =>
            "it needs VCRUNTIME140.dll, from Microsoft's Visual C++ Redistributable",
        _ => "its file is missing from Solfa's folder, or is not for this system",
    };
}
