namespace Solfa;

/// <summary>Decides a recording's beats, tempo and bars from its rhythm and its harmony.</summary>
/// <param name="heard">The recording.</param>
/// <param name="harmonicDownbeats">
/// Gives the log likelihood ratio, by the harmony, that each beat of a pulse starts a bar.
/// </param>
internal sealed class BeatTracker(BeatEvidence heard, Func<Pulse, float[]> harmonicDownbeats)
{
    // The periods that the path can follow with room to drift. Others are tracked in parts, or in pairs.
    private const double MinPeriodSeconds = 1.05 * BeatPath.MinPeriod * BeatFeatures.HopSeconds;
    private const double MaxPeriodSeconds = 0.95 * BeatPath.MaxPeriod * BeatFeatures.HopSeconds;

    private const float MaxDownbeatLogOdds = 3;

    // How much more the harmony marks the first and third beats than the others, if it changes on nearly all of them.
    private const float MinHalfBarLead = 2;

    /// <param name="meter">The metre, if it is known.</param>
    /// <param name="beatsPerMinute">The tempo, if it is known.</param>
    public BeatTrack Track(Meter? meter = null, double? beatsPerMinute = null)
    {
        BeatTrack? track = null;
        if (beatsPerMinute is { } tempo)
        {
            track = Follow(60 / tempo, meter, tempo);
        }
        else if (Pulse.Find(heard.BeatProbabilities, TempoPreference.Listeners, heard.Tempos) is { } pulse)
        {
            track = IsDotted(meter)
                ? Follow(DottedBeat.PeriodSeconds(pulse, heard.BeatProbabilities, heard.Onsets), meter, givenTempo: null)
                : ChooseLevel(pulse, meter);
        }

        return track ?? new BeatTrack(null, meter ?? Meter.Common, []);
    }

    private static bool IsDotted(Meter? meter) => meter is not null && meter.PulsesPerBar < meter.Numerator;

    private BeatTrack ChooseLevel(Pulse heardPulse, Meter? meter)
    {
        (Pulse pulse, double otherRatio) = MetricalLevel.Choose(heardPulse, heard);
        BeatTrack track = CountBars(pulse, partsPerBeat: 1, meter, givenTempo: null, otherRatio);

        // Counted at half its tempo, 4/4 comes out as 2/4, and an odd metre has every other bar line between two beats.
        bool isHalved = track.BeatsPerBar % 2 == 0
            ? meter is null && (track.Meter is { Numerator: 2, Denominator: 4 } || IsTwoBarsOfEvenStrokes(pulse, track))
            : HasBarLinesMidway(pulse, track);
        if (isHalved && pulse.PeriodSeconds >= 2 * MinPeriodSeconds)
        {
            Pulse doubled =
                Pulse.Find(heard.BeatProbabilities, TempoPreference.Firm(pulse.PeriodSeconds / 2)) ?? pulse.WithOffbeats();
            return CountBars(doubled, partsPerBeat: 1, meter, givenTempo: null, otherRatio: 0.5);
        }

        return meter is null && track.BeatsPerBar == 3 && Subdivision.IsFeltInTwo(track.Beats, heard.Onsets)
            ? Follow(1.5 * pulse.PeriodSeconds, Meter.Of(6, 8), givenTempo: null) ?? track
            : track;
    }

    /// <summary>Where nothing in the sound groups the strokes, a chart gives each chord a bar.</summary>
    private bool IsTwoBarsOfEvenStrokes(Pulse pulse, BeatTrack track)
    {
        if (track.Meter is not { Numerator: 4, Denominator: 4 } || !Subdivision.IsEven(track.Beats, heard.Onsets))
        {
            return false;
        }

        var sums = new float[track.BeatsPerBar];
        foreach ((int beat, float evidence) in harmonicDownbeats(pulse).Index())
        {
            sums[(track.Beats[beat].NumberInBar - 1) % sums.Length] += evidence * sums.Length / track.Beats.Count;
        }

        return Math.Min(sums[0], sums[2]) - Math.Max(sums[1], sums[3]) > MinHalfBarLead;
    }

    private bool HasBarLinesMidway(Pulse pulse, BeatTrack track)
    {
        float[] evidence = DownbeatEvidence(pulse.WithOffbeats());
        (float atBarLines, float midway) = (0, 0);
        for (int beat = 0; beat < track.Beats.Count - track.BeatsPerBar; beat++)
        {
            if (track.Beats[beat].NumberInBar == 1)
            {
                (atBarLines, midway) = (atBarLines + evidence[2 * beat], midway + evidence[(2 * beat) + track.BeatsPerBar]);
            }
        }

        return midway > Math.Abs(atBarLines) / 3;
    }

    private float[] DownbeatEvidence(Pulse pulse)
    {
        float[] evidence = harmonicDownbeats(pulse);
        for (int beat = 0; beat < evidence.Length; beat++)
        {
            // The odds include the prior of one beat in four. Left in, it would favour long bars for having fewer downbeats.
            float logRatio = heard.DownbeatLogOdds[pulse.Frames[beat]] + MathF.Log(3);
            evidence[beat] += Math.Clamp(logRatio, -MaxDownbeatLogOdds, MaxDownbeatLogOdds);
        }

        return evidence;
    }

    /// <summary>The beats that lie about a known time apart; null if too few are heard.</summary>
    private BeatTrack? Follow(double periodSeconds, Meter? meter, double? givenTempo)
    {
        int parts = periodSeconds <= MaxPeriodSeconds ? 1 : IsDotted(meter) ? 3 : periodSeconds <= 2 * MaxPeriodSeconds ? 2 : 4;
        bool isInPairs = periodSeconds < MinPeriodSeconds;
        var preference = TempoPreference.Known(isInPairs ? 2 * periodSeconds : periodSeconds / parts);
        return Pulse.Find(heard.BeatProbabilities, preference, maxStep: parts) is { } pulse
            ? CountBars(isInPairs ? pulse.WithOffbeats() : pulse, parts, meter, givenTempo, otherRatio: null)
            : null;
    }

    private BeatTrack CountBars(Pulse pulse, int partsPerBeat, Meter? meter, double? givenTempo, double? otherRatio)
    {
        (int beatsPerBar, List<int> numbers) = BarFinder.Count(DownbeatEvidence(pulse), meter?.PulsesPerBar, partsPerBeat);
        List<Beat> beats = [];
        for (int part = 0; part < numbers.Count; part++)
        {
            if ((numbers[part] - 1) % partsPerBeat == 0)
            {
                beats.Add(new Beat(pulse.Seconds[part], ((numbers[part] - 1) / partsPerBeat) + 1));
            }
        }

        BeatDivision division = Subdivision.Of(beats, heard.Onsets);
        meter ??=
            division == BeatDivision.Compound && beatsPerBar <= 4 ? Meter.Of(3 * beatsPerBar, 8)! : Meter.Of(beatsPerBar, 4)!;
        double tempo = givenTempo ?? (60 / (partsPerBeat * pulse.PeriodSeconds));
        return new BeatTrack(tempo, meter, beats.AsReadOnly())
        {
            Firmness = pulse.Firmness,
            IsSwung = division != BeatDivision.Straight && !meter.IsCompound,
            AlternativeBeatsPerMinute = otherRatio * tempo,
        };
    }
}
