using Chronarray.Synthesis;

namespace Chronarray.Reports;

/// <summary>The limits that hold a design back, each in words and with the key that loosens it.</summary>
internal static class ConflictText
{
    /// <summary>The hardware's limits, which results name by their keys.</summary>
    private static readonly Dictionary<string, string> HardwareWords = new()
    {
        ["max_drr"] = "the amplitude ratio",
        ["duration"] = "the range of on-times",
        ["spacing"] = "the range of spacings",
        ["gaps"] = "the range of gaps",
        ["clock_ticks"] = "the clock's step",
        ["min_pulse"] = "the shortest pulse",
        ["min_gap"] = "the shortest time off",
        ["thinned"] = "keeping each element wholly on or off",
        ["attenuator_step_db"] = "the attenuators' step",
        ["phase_bits"] = "the phase shifters' step",
    };

    /// <summary>A beam's keys that are no limit on a figure. Results name them after their beam.</summary>
    private static readonly Dictionary<string, string> BeamWords = new()
    {
        ["angle_deg"] = "steering angle",
        ["transition_deg"] = "transition width",
        ["mainlobe_deg"] = "main lobe width",
    };

    /// <summary>One sentence, or none.</summary>
    /// <param name="names">The limits, as <see cref="SynthesisResult.Conflicts"/> names them.</param>
    /// <param name="spec">The spec that they are of.</param>
    public static string[] Of(IReadOnlyList<string> names, Spec spec)
    {
        if (names.Count == 0)
            return [];

        var task = DesignTask.Of(spec);
        string limits = string.Join("; ", names.Select(name => InWords(name, task)));
        return names.Count == 1
            ? [$"Loosening this limit helps: {limits}."]
            : [$"These limits conflict, and loosening any of them helps: {limits}."];
    }

    private static string InWords(string name, DesignTask task)
    {
        if (task.Stated.FirstOrDefault(limit => limit.Id == name) is { } stated)
        {
            string key = stated.Figure.Scope switch
            {
                FigureScope.Array => stated.Figure.LimitName,
                FigureScope.Beam => stated.Figure.Key,
                FigureScope.Sidebands or FigureScope.Sector => "level_db",
            };
            return $"{LimitWords.InASentence(LimitWords.Of(stated, task.Spec))} ({key})";
        }

        foreach ((int index, BeamSpec beam) in task.Beams.Index())
        {
            foreach ((string key, string words) in BeamWords)
            {
                if (name == $"{beam.Name} {key}")
                    return $"{LimitWords.InASentence(LimitWords.OfBeam(index, task.Spec, words))} ({key})";
            }
        }

        return HardwareWords.TryGetValue(name, out string? hardware) ? $"{hardware} ({name})" : name;
    }
}
