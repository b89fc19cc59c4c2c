using Chronarray.Antennas;
using Chronarray.Synthesis;

namespace Chronarray.Reports.Charts;

/// <summary>A sector in which a pattern must stay below a level.</summary>
internal sealed record Mask(double FromDeg, double ToDeg, double LevelDb);

/// <summary>A limit on a pattern, with its level from the main harmonic's peak.</summary>
/// <param name="Place">Where it holds.</param>
/// <param name="LevelDb">What the pattern must stay below there.</param>
/// <param name="Beam">The beam whose sidelobes it caps, if it does.</param>
internal sealed record LevelCap(Measurand Place, double LevelDb, BeamResult? Beam = null);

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

    public string Title => char.ToUpperInvariant(Label[0]) + Label[1..];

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

    public IEnumerable<LevelCap> CapsIn(Exhibit exhibit)
    {
        foreach (Requirement limit in exhibit.Requirements)
        {
            Measurand place = limit.Measurand;
            bool capsALevel = limit.Figure.IsLevel && !limit.Figure.HigherIsBetter;
            if (!capsALevel || !IsOn(place))
                continue;

            if (limit.Figure.Scope != FigureScope.Beam)
                yield return new LevelCap(place, limit.Limit);
            else if (exhibit.Assessment?.Beams.ElementAtOrDefault(place.Beam) is { } beam)
                yield return CapOf(beam, limit);
        }
    }

    public List<Mask> MasksIn(Exhibit exhibit, Slice slice)
    {
        List<Mask> masks = [];
        foreach (LevelCap cap in CapsIn(exhibit))
        {
            IEnumerable<Interval> sectors = cap.Place.Figure.Scope switch
            {
                FigureScope.Beam => slice.SidelobesOf(cap.Beam!, exhibit),
                FigureScope.Sector => slice.SectorsOf(cap.Place),
                FigureScope.Sidebands or FigureScope.Array => [slice.WholeDeg],
            };
            masks.AddRange(sectors.Select(sector => new Mask(sector.Min, sector.Max, cap.LevelDb)));
        }

        return masks;
    }

    /// <summary>On the disc, the aims of its beams; without any, where it is highest.</summary>
    public Direction[] PivotsIn(Exhibit exhibit)
    {
        Direction[] aims = [.. BeamsIn(exhibit).Select(beam => exhibit.Spec!.DirectionOf(beam.Beam)).Distinct()];
        if (aims.Length > 0)
            return aims;
        if (exhibit.PeakDbOf(this) <= Units.FloorDb)
            return [default];

        var mainPeak = Direction.Of(exhibit.Figures.PeakDeg, exhibit.Figures.PeakPhiDeg ?? 0);
        return [exhibit.Patterns.Part(Subarray).Pattern(Harmonic).Disc!.PeakNear(mainPeak).Direction];
    }

    /// <summary>A difference beam's depth is a null in one direction, and any other cap is on a beam's sidelobes.</summary>
    private static LevelCap CapOf(BeamResult beam, Requirement limit) =>
        limit.Figure == Figure.Depth
            ? new LevelCap(ProfileMask.PlaceOf(beam.Beam), beam.LevelDb + limit.Limit)
            : new LevelCap(limit.Measurand, beam.LevelDb + limit.Limit, beam);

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

    private static IEnumerable<Measurand> Capped(Exhibit exhibit, Figure figure) =>
        exhibit.Requirements.Where(limit => limit.Figure == figure).Select(limit => limit.Measurand);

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
