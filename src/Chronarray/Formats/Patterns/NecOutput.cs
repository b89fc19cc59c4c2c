using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Element patterns from NEC-2's printed output: one run for all elements, or a run for each driven element.</summary>
internal static class NecOutput
{
    private const double PositionSlackWavelengths = 2e-3;
    private const double MostCrossPolarShare = 0.1;

    public static bool IsOne(string text) => NecListing.HasAHeading(text);

    /// <param name="text">The listing.</param>
    /// <param name="sourceName">Its name, for messages.</param>
    /// <param name="spacingWavelengths">When given, the spacing that the driven elements must have.</param>
    /// <exception cref="InputException">The listing holds no such pattern, or is ambiguous.</exception>
    public static ElementPattern ReadPattern(string text, string sourceName, double? spacingWavelengths = null)
    {
        var source = new Source(sourceName);
        var listing = new NecListing(TextFile.Normalize(text), source);
        List<NecRun> runs = listing.Runs;
        Check(runs, source);
        if (runs is [var only])
        {
            NecCut own = NecCut.Choose(runs, PossibleAxes(only), source);
            Complex[] field = CoPolar([own.Fields(only, default)], source)[0];
            return Named(source, () =>
                ElementPattern.Measured(own.Points.Select(point => point.AngleDeg), field.Select(Complex.Abs))
            );
        }

        NecVector axis = AxisOf(runs, listing, source);
        runs = [.. runs.OrderBy(run => listing.FeedOf(run).Dot(axis))];
        CheckGaps(runs, [.. runs.Select(run => listing.FeedOf(run).Dot(axis))], spacingWavelengths, source);
        NecCut cut = NecCut.Choose(runs, [axis], source);
        Complex[][] fields = CoPolar([.. runs.Select(run => cut.Fields(run, listing.FeedOf(run)))], source);
        return Named(source, () => ElementPattern.Embedded(cut.Points.Select(point => point.AngleDeg), fields));
    }

    private static void Check(List<NecRun> runs, Source source)
    {
        if (runs.Count == 0)
        {
            throw source.Error(
                "This NEC output has no radiation pattern. Add an RP card after each EX card, and check that NEC ran to the end."
            );
        }

        foreach (NecRun run in runs)
        {
            if (run.Sources is not [{ Volts.Magnitude: > 1e-30 }])
            {
                throw source.Error(
                    run.Line,
                    $"This run drives {run.Sources.Count(s => s.Volts != 0)} sources, but an element's pattern needs exactly one. Give each element its own EX and RP cards, as chronarray export --to nec-embedded does."
                );
            }

            if (run.WavelengthMetres != runs[0].WavelengthMetres)
            {
                throw source.Error(
                    run.Line,
                    "This run is at another frequency than the first. Run NEC at the carrier's frequency alone."
                );
            }

            if (
                !run
                    .Samples.Select(s => (s.ThetaDeg, s.PhiDeg))
                    .SequenceEqual(runs[0].Samples.Select(s => (s.ThetaDeg, s.PhiDeg)))
            )
            {
                throw source.Error(
                    run.Line,
                    "This run's pattern has other angles than the first one's. Give each element the same RP card, and check that NEC ran to the end."
                );
            }
        }
    }

    /// <summary>One element shows no axis. It may be a coordinate axis, or join the ends of a half circle.</summary>
    private static List<NecVector> PossibleAxes(NecRun run)
    {
        NecVector first = NecVector.Towards(run.Samples[0].ThetaDeg, run.Samples[0].PhiDeg),
            last = NecVector.Towards(run.Samples[^1].ThetaDeg, run.Samples[^1].PhiDeg);
        List<NecVector> axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        if (first.Dot(last) < -1 + 1e-9 && !axes.Contains(last.Forward))
            axes.Add(last.Forward);
        return axes;
    }

    private static NecVector AxisOf(List<NecRun> runs, NecListing listing, Source source)
    {
        NecVector origin = listing.FeedOf(runs[0]),
            reach = runs.Select(run => listing.FeedOf(run) - origin).MaxBy(offset => offset.Length);
        if (reach.Length < PositionSlackWavelengths)
            throw SameFeed(runs[1], source);
        NecVector axis = reach.Unit.Forward;
        return
            runs.Find(run => (listing.FeedOf(run) - origin).Across(axis).Length > PositionSlackWavelengths) is { } stray
            ? throw source.Error(
                stray.Line,
                "This run's source is off the line through the others. The elements must form a linear array."
            )
            : axis;
    }

    private static void CheckGaps(List<NecRun> runs, double[] positions, double? spacingWavelengths, Source source)
    {
        for (int n = 1; n < runs.Count; n++)
        {
            double gap = positions[n] - positions[n - 1];
            if (gap < PositionSlackWavelengths)
                throw SameFeed(runs[n], source);
            if (Math.Abs(gap - (spacingWavelengths ?? gap)) > PositionSlackWavelengths)
            {
                throw source.Error(
                    runs[n].Line,
                    Invariant(
                        $"This element is {gap:G4} wavelengths from the one before, but the array's spacing is {spacingWavelengths:G4}. Coupling depends on it: run NEC on the array as it is."
                    )
                );
            }
        }
    }

    private static InputException SameFeed(NecRun run, Source source) =>
        source.Error(run.Line, "This run drives the same place as another. Give one run for each element.");

    /// <summary>The part in the one polarisation, linear or not, that carries the most power: the leading eigenvector of the two components' coherence.</summary>
    private static Complex[][] CoPolar((Complex Square, Complex Within)[][] fields, Source source)
    {
        (double square, double within, Complex shared) = (0, 0, 0);
        foreach ((Complex a, Complex b) in fields.SelectMany(own => own))
        {
            (square, within, shared) = (
                square + NecCut.Power(a),
                within + NecCut.Power(b),
                shared + (a * Complex.Conjugate(b))
            );
        }

        double most = ((square + within) / 2) + double.Hypot((square - within) / 2, shared.Magnitude),
            crossShare = 1 - (most / (square + within));
        if (!(most > 0))
            throw source.Error("The pattern is 0 all along the cut. Ask NEC for a cut in which the elements radiate.");
        if (crossShare > MostCrossPolarShare)
        {
            throw source.Error(
                Invariant(
                    $"No one polarisation is co-polar: the strongest leaves out {100 * crossShare:F0} % of the cut's power. Give the component that you want as a CSV file."
                )
            );
        }

        (Complex ofSquare, Complex ofWithin) =
            square >= within
                ? (new Complex(most - within, 0), shared)
                : (Complex.Conjugate(shared), new Complex(most - square, 0));
        double norm = double.Hypot(ofSquare.Magnitude, ofWithin.Magnitude);
        return
        [
            .. fields.Select(own =>
                own.Select(field => ((field.Square * ofSquare) + (field.Within * ofWithin)) / norm).ToArray()
            ),
        ];
    }

    private static ElementPattern Named(Source source, Func<ElementPattern> make)
    {
        try
        {
            return make();
        }
        catch (InputException e)
        {
            throw source.Error(e.Message);
        }
    }
}
