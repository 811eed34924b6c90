using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Options that take a number within limits.</summary>
internal static class RangeOption
{
    public static Option<double?> Real(string name, string helpName, string description, double least, double most) =>
        Create(name, helpName, description, $"a number from {least} to {most}", text =>
            Numbers.Real(text) is { } value && value >= least && value <= most ? value : (double?)null);

    public static Option<int?> Whole(string name, string helpName, string description, int least, int most) =>
        Create(name, helpName, description, $"a whole number from {least} to {most}", text =>
            Numbers.Integer(text) is { } value && value >= least && value <= most ? value : (int?)null);

    public static Option<double?> A4() =>
        Real("--a4", "HZ", "The frequency of A4; 440 by default.", ConcertPitch.MinHertz, ConcertPitch.MaxHertz);

    /// <summary>A moment of a recording, in seconds or as a player shows it.</summary>
    public static Option<double?> Time(string name, string description) =>
        Create(name, "TIME", description, "a time such as 95.5 or 1:35", text =>
        {
            double?[] fields = Array.ConvertAll(text.Split(':'), field => Numbers.Real(field));
            bool isTime =
                fields.Length <= 3 && fields.All(field => field is >= 0 and < 1e6) && fields.Skip(1).All(field => field < 60);
            return isTime ? fields.Aggregate((sum, field) => (60 * sum) + field) : null;
        });

    public static Option<int?> CountIn(string description) =>
        Whole("--count-in", "BARS", description, 0, SynthesizerOptions.MaxCountInBars);

    private static Option<T?> Create<T>(string name, string helpName, string description, string wanted, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} must be {wanted}.");
                }

                return value;
            },
        };
}
