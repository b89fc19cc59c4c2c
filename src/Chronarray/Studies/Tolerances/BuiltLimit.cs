using Chronarray.Synthesis;

namespace Chronarray.Studies.Tolerances;

/// <summary>A limit that a built array must meet, and how to read it from a verdict.</summary>
/// <param name="Name">Unique within a spec.</param>
/// <param name="Unit">Of the limit and the value.</param>
/// <param name="Limit">What the spec asks.</param>
/// <param name="Subarray">The ports whose pattern it is on.</param>
/// <param name="Read">The value, and whether it breaks the limit.</param>
internal sealed record BuiltLimit(string Name, string Unit, double Limit, int? Subarray, Func<Verdict, (double Value, bool Fails)> Read)
{
    private const string LossName = "max_loss_percent";

    /// <summary>The limits on the patterns and on the loss, given the verdict on the design as drawn.</summary>
    public static BuiltLimit[] Of(Spec spec, Verdict drawn)
    {
        int?[] ports =
        [
            .. spec.AllBeams.SelectMany(beam => new[] { beam.SllDb, beam.LevelDb }.OfType<double>().Select(_ => beam.Subarray)),
            .. spec.Sidebands.Select(sideband => sideband.Subarray), .. spec.Nulls.Select(sector => sector.Subarray),
        ];
        List<BuiltLimit> limits = [.. drawn.Limits.Select((limit, i) => new BuiltLimit(limit.Name, "dB", limit.LimitDb, ports[i], verdict => (verdict.Limits[i].ValueDb, verdict.Limits[i].MarginDb < 0)))];
        foreach ((int index, BeamSpec beam) in spec.AllBeams.Index())
        {
            AddHard("fnbw_deg", "deg", beam.FnbwDeg, "fnbw_deg", lobe => lobe.FnbwDeg);
            AddHard("hpbw_deg", "deg", beam.HpbwDeg, "hpbw_deg", lobe => lobe.HpbwDeg);
            AddHard("skirt", "deg", beam.SkirtDeg, "has a skirt", lobe => lobe.FnbwDeg);
            AddHard("aim", "hpbw", 0.1, "peaks at", lobe => Math.Abs(lobe.PeakDeg - beam.AngleDeg) / lobe.HpbwDeg);

            void AddHard(string name, string unit, double? cap, string complaint, Func<BeamResult, double> value)
            {
                if (cap is { } most)
                    limits.Add(Hard($"{beam.Name} {name}", unit, most, beam.Subarray, $"{beam.Name} {complaint}", verdict => value(verdict.Beams[index])));
            }
        }
        if (spec.Switching.MaxLossPercent is { } lossCap)
            limits.Add(Hard(LossName, "%", lossCap, null, LossName, verdict => verdict.Radiator.LossPercent));
        Dictionary<string, int> uses = [];
        return [.. limits.Select(limit => (uses[limit.Name] = uses.GetValueOrDefault(limit.Name) + 1) is > 1 and int use ? limit with { Name = $"{limit.Name} ({use})" } : limit)];
    }

    /// <summary>Whether a broken limit is about how the design is drawn, which no built array can match exactly.</summary>
    public static bool IsOfTheDrawing(BrokenLimit broken, Spec spec) => broken.Name != LossName && !spec.AllBeams.Any(beam => broken.Name.StartsWith($"{beam.Name} ", StringComparison.Ordinal));

    // The verdict has the last word, since it allows a hard limit some slack for rounding.
    private static BuiltLimit Hard(string name, string unit, double cap, int? subarray, string complaint, Func<Verdict, double> value) =>
        new(name, unit, cap, subarray, verdict => (value(verdict), value(verdict) > cap && verdict.Broken.Exists(broken => broken.Name.StartsWith(complaint, StringComparison.Ordinal))));
}
