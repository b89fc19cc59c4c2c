using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Makes an element pattern of a field solver's ports: one for all elements, or one for each.</summary>
internal static class FarFieldPattern
{
    /// <summary>
    /// A passive element radiates no more than it is fed. This leaves 1 dB for a coarse grid and for NEC's error.
    /// </summary>
    private const double MostEfficiency = 1.26;

    /// <summary>Below these, a file that does not state its incident power was not driven with 1 W.</summary>
    private const double LeastLikelyEfficiency = 0.1;
    private const double LeastLikelyGain = 0.5;

    /// <summary>A cut that is 50 dB under the pattern's peak holds only rounding.</summary>
    private const double FaintestCut = 1e5;

    private const double CoarsePhiStepDeg = 45;

    /// <summary>The pattern, and its ports in the order of the elements.</summary>
    public static (ElementPattern Pattern, List<FarField> Ports) Of(
        List<FarField> found,
        PatternReadOptions options,
        Source source
    )
    {
        Check(found, options, source);
        PoleJoin.MendSpheres(found, source);
        var space = new FileSpace(found);
        if (!(space.Power.Max() > 1e-200))
            throw source.Error("The pattern is 0 in every direction. Check that the port was driven.");

        var layout = new PortLayout(found, options.Positions);
        var choice = new FrameChoice(space, layout, options, source);
        GreatCut cut = choice.Choose();
        ArrayFrame[] frames = space.Grid is null ? [cut.Frame] : [.. choice.Turns(cut.Frame)];
        (List<FarField> ports, ArrayFrame frame) = layout.Match(frames);
        frame = PhaseOrigin.Mend(ports, space, layout, layout.Normal is null ? frames : [frame], options, source);
        if (frame != cut.Frame)
            cut = GreatCut.Through(space, frame)!;
        choice.Note(cut);

        var view = new FieldView(ports, space, frame, options.Positions);
        Polarisation polarisation = PolarisationOf(ports, view, cut, options, source);
        ElementPattern pattern = CutOf(view, cut, polarisation, source);
        if (pattern.Scale * pattern.Scale * space.Power.Max() > FaintestCut * ports.Count)
        {
            throw source.Error(
                "The element radiates next to nothing on this cut. Check broadside, axis and polarization."
            );
        }

        if (IsKept(space.Grid, ports.Count, cut, space, source))
        {
            pattern = pattern.With(
                new SphereKeeper(view, polarisation, space.Grid!, 1 / pattern.Scale).Keep(source),
                gainDbi: null
            );
        }

        return (pattern.With(pattern.Sphere, GainDbi(ports, pattern, source)), ports);
    }

    private static void Check(List<FarField> ports, PatternReadOptions options, Source source)
    {
        if (options.CutDeg is not null)
            throw source.Error("cut_deg picks a cut from a chamber's table. In this file, broadside and axis do that.");
        if (ports.Count > SizeLimits.EmbeddedElements)
        {
            throw source.Error(
                $"There are patterns for {ports.Count} ports; the limit is {SizeLimits.EmbeddedElements}. "
                    + "Give one for all."
            );
        }

        if (ports[0].Count > SizeLimits.PatternDirections)
            throw source.Error(FarField.TooManyDirections(ports[0].Count));
        if (ports[0].ThetaDeg.Concat(ports[0].PhiDeg).Any(deg => Math.Abs(deg) > 720))
            throw source.Error("An angle is more than two turns. Check the file.");

        foreach (FarField port in ports.Count > 1 ? ports : [])
        {
            if (!port.HasPhase)
            {
                throw port.Error(
                    "Embedded patterns need their phases, and this has none. Export Eθ and Eφ as complex fields."
                );
            }

            if (!port.ThetaDeg.SequenceEqual(ports[0].ThetaDeg) || !port.PhiDeg.SequenceEqual(ports[0].PhiDeg))
            {
                throw port.Error(
                    "This pattern has other angles than the first one. "
                        + "Give every port the same, and check that none is cut short."
                );
            }

            if (port.Split != ports[0].Split)
            {
                throw port.Error(
                    "This pattern is of another polarization than the first one. Export all alike, or set polarization."
                );
            }
        }
    }

    private static Polarisation PolarisationOf(
        List<FarField> ports,
        FieldView view,
        GreatCut cut,
        PatternReadOptions options,
        Source source
    )
    {
        if (ports[0].Split is { } name)
        {
            if (options.Polarization is null)
            {
                source.Note(
                    name == FieldTitle.Total
                        ? "The total field is taken."
                        : $"The component {name} is taken as co-polar."
                );
            }

            return Polarisation.AsGiven;
        }

        return Polarisation.Choose(
            options.Polarization,
            view.WhereItMatters(cut),
            view,
            isShared: ports.Count == 1,
            source
        );
    }

    private static ElementPattern CutOf(FieldView view, GreatCut cut, Polarisation polarisation, Source source)
    {
        (Complex First, Complex Second)[][] byAngle = view.Along(cut);
        Complex[][] fields =
        [
            .. Enumerable
                .Range(0, view.Count)
                .Select(n => Array.ConvertAll(byAngle, ports => polarisation.Of(ports[n]).Co)),
        ];
        if (fields.Length == 1)
            return source.Naming(() => ElementPattern.Measured(cut.AnglesDeg, fields[0].Select(Complex.Abs)));

        PoleJoin.MendCuts(fields, cut.AnglesDeg, source);
        return source.Naming(() => ElementPattern.Embedded(cut.AnglesDeg, fields));
    }

    private static bool IsKept(SphereGrid? grid, int ports, GreatCut cut, FileSpace space, Source source)
    {
        if (grid is null)
        {
            if (space.Directions.Any(direction => Math.Abs(direction.Dot(cut.Frame.Across)) > 0.1))
                source.Note("The directions do not cover the sphere, so only the one cut is kept.");
            return false;
        }

        if (ports > SizeLimits.SphereElements)
        {
            source.Note(
                $"Whole spheres are kept for at most {SizeLimits.SphereElements} ports, so only one cut of each is."
            );
            return false;
        }

        if (grid.IsHalf)
            source.Note("The pattern ends at θ = 90°, so nothing is taken to radiate below that, as over a ground.");
        if (grid.PhiStepDeg > CoarsePhiStepDeg)
        {
            source.Note(
                Invariant($"The sphere has steps of {grid.PhiStepDeg:0.#}° in φ, so it is only an estimate between ")
                    + "those planes."
            );
        }

        return true;
    }

    /// <summary>The gain at the cut's peak. Without one, a sphere's directivity stands in.</summary>
    private static double? GainDbi(List<FarField> ports, ElementPattern pattern, Source source)
    {
        double? directivity = pattern.SphereDirectivityDbi is { } dbi ? Math.Pow(10, dbi / 10) : null;
        double? gain =
            directivity * ports.Average(port => port.Efficiency)
            ?? ports.Average(port => port.GainScale) / (pattern.Scale * pattern.Scale);
        if (gain is not (> 1e-10 and < 1e10))
            return null;

        double gainDbi = 10 * Math.Log10(gain.Value);
        bool isAssumed = ports[0].GainIsAssumed;
        bool isTooLow =
            isAssumed && (directivity is null ? gain < LeastLikelyGain : gain < LeastLikelyEfficiency * directivity);
        string finding = Invariant(
            $"{(isAssumed ? "For an incident power of 1 W, the" : "The")} gain is {gainDbi:0.00} dBi"
        );
        if (isTooLow || gain > MostEfficiency * directivity)
        {
            string instead = directivity is null
                ? "No gain is kept"
                : Invariant($"The directivity, {pattern.SphereDirectivityDbi:0.00} dBi, stands in");
            source.Note($"{finding}, which does not suit the pattern. {instead}. If you know the gain, set gain_dbi.");
            return null;
        }

        if (isAssumed)
            source.Note($"{finding}. If the port had another power, set gain_dbi.");
        return gainDbi;
    }
}
