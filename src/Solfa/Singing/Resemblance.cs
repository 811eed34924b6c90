using System.Numerics.Tensors;

namespace Solfa;

/// <summary>How like the tune a free take is as a whole, however far out its single notes are.</summary>
internal static class Resemblance
{
    /// <summary>
    /// The correlation of the sung pitches with the written ones. It is high even when every interval is too narrow.
    /// </summary>
    public static double OfShape(SungNote[] notes)
    {
        SungNote[] sung = Array.FindAll(notes, note => note.DeviationCents is not null);
        double[] written = Array.ConvertAll(sung, note => note.Written.Pitch.Midi);
        double[] heard = Array.ConvertAll(
            sung, note => note.Written.Pitch.Midi + (Credit.WithinOctave(note.DeviationCents!.Value) / 100));
        if (written.Distinct().Count() < 2)
        {
            return 1;
        }

        TensorPrimitives.Subtract(written, written.Average(), written);
        TensorPrimitives.Subtract(heard, heard.Average(), heard);
        return TensorPrimitives.CosineSimilarity<double>(written, heard) is > 0 and double correlation ? correlation : 0;
    }
}
