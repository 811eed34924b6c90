namespace Solfa.Tests;

/// <summary>Seeded mutation fuzzing.</summary>
internal static class Mutations
{
    /// <summary>Damages a file in many ways, within a reach of its start. Reading may only succeed or refuse.</summary>
    public static void AssertReadOrRefused(byte[] original, int rounds, Action<byte[]> read, int reach = int.MaxValue)
    {
        var random = new Random(1);
        for (int round = 0; round < rounds; round++)
        {
            byte[] file = Damage(original, random, reach);
            Exception? failure = Record.Exception(() => read(file));
            Assert.True(failure is null or SolfaException, $"Round {round}: {failure}");
        }
    }

    private static byte[] Damage(byte[] original, Random random, int reach)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(Math.Min(reach, bytes.Count));
            byte[] values = [0, 0xFF, (byte)random.Next(), original[random.Next(original.Length)]];
            byte value = values[Math.Min(random.Next(6), values.Length - 1)];
            switch (random.Next(10))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1 or 2:
                    bytes.RemoveAt(at);
                    break;
                case 3 or 4:
                    bytes.InsertRange(at, Enumerable.Repeat(value, random.Next(1, 4)));
                    break;
                default:
                    bytes[at] = value;
                    break;
            }
        }

        return [.. bytes];
    }
}
