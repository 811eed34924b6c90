namespace Solfa;

/// <summary>The features behind each kind.</summary>
internal static class FeatureKinds
{
    public static FeatureSet ToFeatureSet(this FeatureKind kind) => kind switch
    {
        FeatureKind.Music => MusicFeatures.Instance,
        FeatureKind.Calls => CallFeatures.Instance,
        FeatureKind.Notes => NoteFeatures.Instance,
        FeatureKind.Chords => StrumFeatures.Instance,
        FeatureKind.Modulation => ModulationFeatures.Instance,
        FeatureKind.Cues => CueFeatures.Instance,
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "There are no such features."),
    };
}
