using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A sector in which a pattern must stay below a level.</summary>
internal sealed record Mask(double FromDeg, double ToDeg, double LevelDb);

/// <summary>A pattern to plot: one harmonic of one subarray. A null subarray means all ports together.</summary>
internal sealed record Subject(int? Subarray, int Harmonic)
{
    /// <summary>Beside a main beam on a sideband, a carrier or a mirror image below this is not worth a plot.</summary>
    private const double NegligibleDb = -60;

    public string Label
    {
        get
        {
            string harmonic = Harmonic == 0 ? "carrier" : $"harmonic {Signed(Harmonic)}";
            return Subarray is { } port ? $"{harmonic} of subarray {port}" : harmonic;
        }
    }

    public string FileName
    {
        get
        {
            string harmonic = Harmonic < 0 ? $"minus-{-Harmonic}" : $"{Harmonic}";
            return Subarray is { } port ? $"{harmonic}-subarray-{port}" : harmonic;
        }
    }

    public static string Signed(int harmonic) => harmonic < 0 ? $"−{-harmonic}" : $"+{harmonic}";

    /// <summary>The patterns that the spec speaks of, then the unwanted ones that matter most.</summary>
    public static IEnumerable<Subject> In(Exhibit exhibit)
    {
        List<Subject> subjects = [];
        if (exhibit.Spec is { } spec)
        {
            subjects.AddRange(spec.AllBeams.Select(beam => new Subject(beam.Subarray, beam.Harmonic)));
            foreach (Measurand capped in Capped(exhibit, Figure.SectorLevel))
                subjects.Add(new Subject(capped.Subarray, capped.Harmonic));
            foreach (Measurand capped in Capped(exhibit, Figure.SidebandLevel))
                AddSideband(capped.Subarray, capped.Harmonic);
        }
        else
        {
            subjects.Add(new Subject(null, exhibit.MainHarmonic));
            subjects.AddRange(exhibit.Figures.Subarrays.Keys.Select(port => new Subject(port, exhibit.MainHarmonic)));
        }

        if (exhibit.Spec?.Spurious is not null && exhibit.Assessment?.SpuriousHarmonic is { } worst)
            subjects.Add(new Subject(null, worst));

        if (exhibit.MainHarmonic != 0)
        {
            subjects.AddRange(BesideASideband(exhibit).Select(harmonic => new Subject(null, harmonic)));
        }
        else if (exhibit.HasSidebands && exhibit.Spec?.Main.Subarray is null)
        {
            AddSideband(null, 1);
            AddSideband(null, exhibit.Figures.HighestSidebandHarmonic ?? 1);
        }

        return subjects.Distinct().Where(exhibit.Has);

        void AddSideband(int? port, int harmonic)
        {
            var sideband = new Subject(port, harmonic);
            subjects.Add(sideband);

            // With real weights, harmonic −m only mirrors harmonic m, and needs no plot of its own.
            if (exhibit.Has(sideband) && !exhibit.Patterns.Part(port).HasRealWeights)
                subjects.Add(new Subject(port, -harmonic));
        }
    }

    public List<Mask> MasksIn(Exhibit exhibit)
    {
        List<Mask> masks = [];
        foreach (Requirement limit in exhibit.Requirements)
        {
            bool capsALevel = limit.Figure.IsLevel && !limit.Figure.HigherIsBetter;
            if (capsALevel && IsOn(limit.Measurand))
                masks.AddRange(MasksOf(limit, exhibit));
        }

        return masks;
    }

    /// <summary>The worst unwanted harmonic, the main beam's mirror image and the carrier.</summary>
    private static IEnumerable<int> BesideASideband(Exhibit exhibit)
    {
        int? worst = exhibit.Assessment?.SpuriousHarmonic ?? exhibit.Figures.HighestSidebandHarmonic;
        if (worst is not null)
            yield return worst.Value;

        foreach (int harmonic in new[] { -exhibit.MainHarmonic, 0 })
        {
            if (exhibit.Patterns.LevelDb(exhibit.Patterns.Pattern(harmonic).Peak) > NegligibleDb)
                yield return harmonic;
        }
    }

    private static IEnumerable<Mask> MasksOf(Requirement cap, Exhibit exhibit)
    {
        Measurand place = cap.Measurand;
        return cap.Figure.Scope switch
        {
            FigureScope.Beam => OutsideMainLobe(exhibit.Assessment?.Beams.ElementAtOrDefault(place.Beam), cap.Limit),
            FigureScope.Sector => [new Mask(place.SectorDeg.Min, place.SectorDeg.Max, cap.Limit)],
            FigureScope.Sidebands or FigureScope.Array => [new Mask(-90, 90, cap.Limit)],
        };
    }

    private static IEnumerable<Measurand> Capped(Exhibit exhibit, Figure figure) =>
        exhibit.Requirements.Where(limit => limit.Figure == figure).Select(limit => limit.Measurand);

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
                ? measurand.Run.Holds(Harmonic)
                : measurand.Harmonic == Harmonic;
        return isItsHarmonic && measurand.Subarray == Subarray;
    }

    public IEnumerable<BeamResult> BeamsIn(Exhibit exhibit) =>
        exhibit.Assessment?.Beams.Where(beam => beam.Beam.Subarray == Subarray && beam.Beam.Harmonic == Harmonic) ?? [];
}
