using System.CommandLine;
using System.Text.Json;

namespace Solfa.Cli;

/// <summary>Options that read the same in every verb that has them.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print JSON Lines in place of text." };

    public static Option<int> Jobs()
    {
        var jobs = new Option<int>("--jobs")
        {
            Description = "The threads to use. Results do not depend on it.",
            HelpName = "N",
            DefaultValueFactory = _ => Environment.ProcessorCount,
        };
        jobs.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !(int.TryParse(token.Value, out int count) && count >= 1))
            {
                result.AddError("--jobs must be a whole number from 1 up.");
            }
        });
        return jobs;
    }

    /// <summary>
    /// An option whose values are an enum's names in kebab case, such as first-peak. Absent, it is the enum's zero.
    /// </summary>
    public static Option<TEnum> Choice<TEnum>(string name, string description)
        where TEnum : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetNames<TEnum>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return new Option<TEnum>(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            CustomParser = result =>
            {
                string word = result.Tokens[0].Value;
                int index = Array.IndexOf(names, word.ToLowerInvariant());
                if (index < 0)
                {
                    result.AddError($"{name} cannot be '{word}': choose from {string.Join(", ", names)}.");
                }

                return Enum.GetValues<TEnum>()[Math.Max(0, index)];
            },
        };
    }
}
