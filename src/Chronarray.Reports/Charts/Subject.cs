using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A sector in which a pattern must stay below a level.</summary>
internal sealed record Mask(double FromDeg, double ToDeg, double LevelDb);

/// <summary>One harmonic, of one subarray or for null of all ports together.</summary>
internal sealed record Subject(int? Subarray, int Harmonic)
{
    public string Label =>
        (Harmonic == 0 ? "carrier" : $"harmonic {Signed(Harmonic)}")
        + (Subarray is { } port ? $" of subarray {port}" : "");

    public string FileName =>
        (Harmonic < 0 ? $"minus-{-Harmonic}" : $"{Harmonic}") + (Subarray is { } port ? $"-subarray-{port}" : "");

    public static string Signed(int harmonic) => harmonic < 0 ? $"−{-harmonic}" : $"+{harmonic}";

    /// <summary>The patterns that the spec speaks of, then the first sideband and the highest.</summary>
    public static IEnumerable<Subject> In(Exhibit exhibit)
    {
        List<Subject> subjects = [];
        if (exhibit.Spec is { } spec)
        {
            subjects.AddRange(spec.AllBeams.Select(beam => new Subject(beam.Subarray, beam.Harmonic)));
            foreach (Measurand capped in Capped(exhibit, FigureScope.Sector))
                subjects.Add(new Subject(capped.Subarray, capped.Harmonic));
            foreach (Measurand capped in Capped(exhibit, FigureScope.Sidebands))
                AddSideband(capped.Subarray, capped.Harmonic);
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
            if (exhibit.Has(subjects[^1]) && !exhibit.Patterns.Part(port).HasRealWeights)
                subjects.Add(new Subject(port, -harmonic));
        }
    }

    public List<Mask> MasksIn(Exhibit exhibit)
    {
        List<Mask> masks = [];
        foreach (
            Requirement limit in exhibit.Requirements.Where(limit =>
                limit.Figure is { IsLevel: true, HigherIsBetter: false } && IsOn(limit.Measurand)
            )
        )
        {
            masks.AddRange(
                limit.Figure.Scope switch
                {
                    FigureScope.Beam => OutsideMainLobe(
                        exhibit.Assessment?.Beams.ElementAtOrDefault(limit.Measurand.Beam),
                        limit.Limit
                    ),
                    FigureScope.Sector =>
                    [
                        new Mask(limit.Measurand.SectorDeg.Min, limit.Measurand.SectorDeg.Max, limit.Limit),
                    ],
                    FigureScope.Sidebands or FigureScope.Array => [new Mask(-90, 90, limit.Limit)],
                }
            );
        }

        return masks;
    }

    private static IEnumerable<Measurand> Capped(Exhibit exhibit, FigureScope scope) =>
        exhibit.Requirements.Where(limit => limit.Figure.Scope == scope).Select(limit => limit.Measurand);

    private static IEnumerable<Mask> OutsideMainLobe(BeamResult? beam, double sllDb)
    {
        if (beam?.MainRegionDeg.Min > -90)
            yield return new Mask(-90, beam.MainRegionDeg.Min, beam.LevelDb + sllDb);
        if (beam?.MainRegionDeg.Max < 90)
            yield return new Mask(beam.MainRegionDeg.Max, 90, beam.LevelDb + sllDb);
    }

    private bool IsOn(Measurand measurand)
    {
        bool isItsHarmonic =
            measurand.Figure.Scope == FigureScope.Sidebands
                ? measurand.Harmonic <= Math.Abs(Harmonic) && Math.Abs(Harmonic) <= measurand.LastHarmonic
                : measurand.Harmonic == Harmonic;
        return isItsHarmonic && measurand.Subarray == Subarray;
    }

    public IEnumerable<BeamResult> BeamsIn(Exhibit exhibit) =>
        exhibit.Assessment?.Beams.Where(beam => beam.Beam.Subarray == Subarray && beam.Beam.Harmonic == Harmonic) ?? [];
}
