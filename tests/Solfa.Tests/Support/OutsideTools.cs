using System.ComponentModel;
using System.Diagnostics;

namespace Solfa.Tests;

/// <summary>Runs readers and judges that we did not write. Without one the calling test is skipped, or in CI fails.</summary>
internal static class OutsideTools
{
    private const string SystemPython = "/usr/bin/python3";
    private const int MissingModuleStatus = 77;

    public static void Require(bool isInstalled, string complaint)
    {
        Assert.True(isInstalled || Environment.GetEnvironmentVariable("CI") != "true", complaint);
        Assert.SkipUnless(isInstalled, complaint);
    }

    public static string Python(string module, string script, params string[] arguments)
    {
        string check = $"""
            import importlib.util, sys
            if not importlib.util.find_spec('{module}'): sys.exit({MissingModuleStatus})
            """;
        return Run(SystemPython, ["-c", $"{check}\n{script}", .. arguments]);
    }

    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["QT_QPA_PLATFORM"] = "offscreen";
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Require(process.ExitCode != MissingModuleStatus, "A Python module that this test needs is not installed.");
            Assert.True(process.ExitCode == 0, errors.Result);
            return output;
        }
        catch (Win32Exception)
        {
            Require(false, $"{program} is not installed.");
            throw;
        }
    }
}
