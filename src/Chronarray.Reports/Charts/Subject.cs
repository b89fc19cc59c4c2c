using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A sector in which a pattern must stay below a level.</summary>
internal sealed record Mask(double FromDeg, double ToDeg, double LevelDb);

/// <summary>One harmonic, of one subarray or for null of all ports together.</summary>
internal sealed record Subject(int? Subarray, int Harmonic)
{
    public string Label => (Harmonic == 0 ? "carrier" : $"harmonic {Signed(Harmonic)}") + (Subarray is { } port ? $" of subarray {port}" : "");

    public string FileName => (Harmonic < 0 ? $"minus-{-Harmonic}" : $"{Harmonic}") + (Subarray is { } port ? $"-subarray-{port}" : "");

    public static string Signed(int harmonic) => harmonic < 0 ? $"−{-harmonic}" : $"+{harmonic}";

    /// <summary>The patterns that the spec speaks of, then the first sideband and the highest.</summary>
    public static IEnumerable<Subject> In(Exhibit exhibit)
    {
        List<Subject> subjects = [];
        if (exhibit.Spec is { } spec)
        {
            subjects.AddRange(spec.AllBeams.Select(beam => new Subject(beam.Subarray, beam.Harmonic)));
            subjects.AddRange(spec.Nulls.Select(sector => new Subject(sector.Subarray, sector.Harmonic)));
            foreach (SidebandSpec sideband in spec.Sidebands)
                AddSideband(sideband.Subarray, sideband.First);
        }
        else
        {
            subjects.Add(new Subject(null, 0));
            subjects.AddRange(exhibit.Figures.Subarrays.Keys.Select(port => new Subject(port, 0)));
        }
        if (exhibit.HasSidebands && exhibit.Spec?.Carrier.Subarray is null)
        {
            AddSideband(null, 1);
            AddSideband(null, exhibit.Figures.HighestSidebandHarmonic ?? 1);
        }
        return subjects.Distinct().Where(exhibit.Has);

        // With real weights, harmonic −m only mirrors harmonic m.
        void AddSideband(int? port, int harmonic)
        {
            subjects.Add(new Subject(port, harmonic));
            if (exhibit.Has(subjects[^1]) && !exhibit.Radiator.Part(port).HasRealWeights)
                subjects.Add(new Subject(port, -harmonic));
        }
    }

    public List<Mask> MasksIn(Exhibit exhibit)
    {
        List<Mask> masks = [];
        foreach (BeamResult beam in BeamsIn(exhibit))
        {
            if (beam.Beam.SllDb is not { } sllDb)
                continue;
            if (beam.MainRegionDeg.Min > -90)
                masks.Add(new Mask(-90, beam.MainRegionDeg.Min, beam.LevelDb + sllDb));
            if (beam.MainRegionDeg.Max < 90)
                masks.Add(new Mask(beam.MainRegionDeg.Max, 90, beam.LevelDb + sllDb));
        }
        int order = Math.Abs(Harmonic);
        masks.AddRange(exhibit.Spec?.Sidebands.Where(s => s.Subarray == Subarray && s.First <= order && order <= s.Last).Select(s => new Mask(-90, 90, s.LevelDb)) ?? []);
        masks.AddRange(exhibit.Spec?.Nulls.Where(n => n.Subarray == Subarray && n.Harmonic == Harmonic).Select(n => new Mask(n.FromDeg, n.ToDeg, n.LevelDb)) ?? []);
        return masks;
    }

    public IEnumerable<BeamResult> BeamsIn(Exhibit exhibit) => exhibit.Assessment?.Beams.Where(beam => beam.Beam.Subarray == Subarray && beam.Beam.Harmonic == Harmonic) ?? [];
}
