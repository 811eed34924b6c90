namespace Solfa;

/// <summary>
/// Finds the pitch that a musician would name a note for: the one where its line dwells longest. That is an end of a bend or a
/// slide and never its middle, but it is the middle of a vibrato.
/// </summary>
internal static class NoteCenter
{
    private const float LeastConfidence = 0.2f;
    private const double LeastHeardShare = 0.25;

    // A scoop or a glide takes up the start of a note, so the pitch is read after it.
    private const double ScoopShare = 0.15;

    // How near two pitches must be to count for each other, unless a vibrato is wider.
    private const double WidthSemitones = 0.3;
    private const double WidestSemitones = 1.5;
    private const double WidthPerVibrato = 1.6;
    private const int VibratoRadiusFrames = 8;
    private const int ShortestVibratoFrames = 30;
    private const double LeastBendSemitones = 0.45;
    private const int Candidates = 16;
    private const double FinestStepSemitones = 0.002;

    /// <summary>The centre of some frames' pitch; null if too little of it is heard.</summary>
    /// <param name="frames">The pitch line.</param>
    /// <param name="start">The note's first frame.</param>
    /// <param name="end">The frame after its last.</param>
    /// <param name="scale">Settles a wavering line for the pitches that the tune is made of.</param>
    public static double? Of(NoteFrames frames, int start, int end, HeardScale? scale = null)
    {
        int first = start + (int)(ScoopShare * (end - start));
        List<ContourPoint> line = [];
        for (int frame = first; frame < end; frame++)
        {
            ContourPoint point = frames.PointAt(frame);
            if (point.Confidence >= LeastConfidence)
            {
                line.Add(point);
            }
        }

        if (line.Count < LeastHeardShare * (end - first))
        {
            return null;
        }

        // A take's note that only wavers is heard at its mean.
        double densest = Densest(line, scale), mean = scale is null ? LocalMean(line) : densest;
        return Math.Abs(densest - mean) < LeastBendSemitones ? mean : densest;
    }

    /// <summary>From 0 to 1, how much of a note is heard surely and near its centre.</summary>
    public static double Agreement(NoteFrames frames, NoteSpan span)
    {
        const double ToleranceSemitones = 0.8;
        double sum = 0;
        for (int frame = span.Start; frame < span.End; frame++)
        {
            ContourPoint point = frames.PointAt(frame);
            sum += point.Confidence / (1 + Math.Pow((point.Midi - span.Midi) / ToleranceSemitones, 4));
        }

        return sum / (span.End - span.Start);
    }

    /// <summary>Shifts the median to the local mean, over a width that leaves out a glide or a stray octave.</summary>
    private static double LocalMean(List<ContourPoint> line)
    {
        const int Rounds = 4;
        const double MinWidthSemitones = 0.25, MaxWidthSemitones = 1.2;
        double[] sorted = [.. line.Select(point => point.Midi).Order()];
        double quartileRange = sorted[3 * sorted.Length / 4] - sorted[sorted.Length / 4];
        double width = Math.Clamp(quartileRange, MinWidthSemitones, MaxWidthSemitones);
        double center = sorted[sorted.Length / 2];
        double Weight(double midi) => Math.Exp(-0.5 * Math.Pow((midi - center) / width, 2));
        for (int round = 0; round < Rounds; round++)
        {
            center = sorted.Sum(midi => Weight(midi) * midi) / sorted.Sum(Weight);
        }

        return center;
    }

    /// <summary>The peak of a kernel density estimate, climbed from the best of some points of the line.</summary>
    private static double Densest(List<ContourPoint> line, HeardScale? scale)
    {
        double width = Math.Clamp(WidthPerVibrato * VibratoSemitones(line), WidthSemitones, WidestSemitones);
        (double center, double most) = (0, -1);
        for (int index = 0; index < line.Count; index += (line.Count / Candidates) + 1)
        {
            Try(line[index].Midi);
        }

        for (double step = width; step > FinestStepSemitones; step /= 2)
        {
            _ = Try(center + step) || Try(center - step);
        }

        return center;

        bool Try(double midi)
        {
            double density = 0;
            foreach (ContourPoint point in line)
            {
                double distance = (point.Midi - midi) / width;
                density += point.Confidence * Math.Exp(-0.5 * distance * distance);
            }

            density *= scale?.WeightOf(midi) ?? 1;
            (center, most) = density > most ? (midi, density) : (center, most);
            return center == midi;
        }
    }

    /// <summary>The median swing of a line about its mean over one cycle of a vibrato.</summary>
    private static double VibratoSemitones(List<ContourPoint> line)
    {
        if (line.Count < ShortestVibratoFrames)
        {
            return 0;
        }

        var swings = new double[line.Count - (2 * VibratoRadiusFrames)];
        for (int first = 0; first < swings.Length; first++)
        {
            double sum = 0;
            for (int index = first; index <= first + (2 * VibratoRadiusFrames); index++)
            {
                sum += line[index].Midi;
            }

            swings[first] = Math.Abs(line[first + VibratoRadiusFrames].Midi - (sum / ((2 * VibratoRadiusFrames) + 1)));
        }

        Array.Sort(swings);
        return swings[swings.Length / 2];
    }
}
