using Chronarray.Antennas;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>Element patterns from NEC-2's output: one run for all elements, or a run for each element.</summary>
internal static class NecOutput
{
    /// <summary>The coarsest that a listing which is accepted gives a position.</summary>
    private const double PositionSlackWavelengths = 2e-3;

    /// <summary>Fields are divided by the source's voltage, so a fainter one is no source.</summary>
    private const double FaintestVolts = 1e-30;

    /// <summary>Two unit vectors are opposite if their product is below this.</summary>
    private const double OppositeCosine = -1 + 1e-9;

    /// <param name="text">The listing.</param>
    /// <param name="sourceName">Its name, for messages.</param>
    /// <param name="known">Where the driven elements must be, as far as that is known.</param>
    /// <exception cref="InputException">The listing holds no such pattern, or is ambiguous.</exception>
    public static ElementPattern ReadPattern(string text, string sourceName, KnownPositions? known = null)
    {
        var source = new Source(sourceName);
        var listing = new NecListing(TextFile.Normalize(text), source);
        List<NecRun> runs = listing.Runs;
        Check(runs, source);
        return runs.Count == 1 ? OneForAll(runs[0], source) : OneForEach(listing, known, source);
    }

    private static ElementPattern OneForAll(NecRun run, Source source)
    {
        NecCut cut = NecCut.Choose([run], PossibleAxes(run), source);
        Complex[] field = PolarisedField.CoPolarParts([cut.Fields(run, feedWavelengths: default)], source)[0];
        IEnumerable<double> anglesDeg = cut.Points.Select(point => point.AngleDeg);
        return NamingTheFile(source, () => ElementPattern.Measured(anglesDeg, field.Select(Complex.Abs)));
    }

    private static ElementPattern OneForEach(NecListing listing, KnownPositions? known, Source source)
    {
        NecVector axis = AxisOf(listing, source);
        double PositionOf(NecRun run) => listing.FeedOf(run).Dot(axis);
        List<NecRun> runs = [.. listing.Runs.OrderBy(PositionOf)];
        CheckGaps(runs, [.. runs.Select(PositionOf)], known?.Of(runs.Count), source);

        NecCut cut = NecCut.Choose(runs, [axis], source);
        PolarisedField[][] polarised = [.. runs.Select(run => cut.Fields(run, listing.FeedOf(run)))];
        Complex[][] fields = PolarisedField.CoPolarParts(polarised, source);
        IEnumerable<double> anglesDeg = cut.Points.Select(point => point.AngleDeg);
        return NamingTheFile(source, () => ElementPattern.Embedded(anglesDeg, fields));
    }

    private static void Check(List<NecRun> runs, Source source)
    {
        if (runs.Count == 0)
        {
            throw source.Error(
                "This NEC output has no radiation pattern. "
                    + "Add an RP card after each EX card, and check that NEC ran to the end."
            );
        }

        foreach (NecRun run in runs)
        {
            if (run.Sources is not [{ Volts.Magnitude: > FaintestVolts }])
            {
                int driven = run.Sources.Count(feed => feed.Volts != 0);
                throw source.Error(
                    run.Line,
                    $"This run drives {driven} sources, but an element's pattern needs exactly one. "
                        + "Give each element its own EX and RP cards, as chronarray export --to nec-embedded does."
                );
            }

            if (run.WavelengthMetres != runs[0].WavelengthMetres)
            {
                throw source.Error(
                    run.Line,
                    "This run is at another frequency than the first. Run NEC at the carrier's frequency alone."
                );
            }

            if (!AnglesOf(run).SequenceEqual(AnglesOf(runs[0])))
            {
                throw source.Error(
                    run.Line,
                    "This run's pattern has other angles than the first one's. "
                        + "Give each element the same RP card, and check that NEC ran to the end."
                );
            }
        }
    }

    private static IEnumerable<(double ThetaDeg, double PhiDeg)> AnglesOf(NecRun run) =>
        run.Samples.Select(sample => (sample.ThetaDeg, sample.PhiDeg));

    /// <summary>One element shows no axis. It may be a coordinate axis, or join the ends of a half circle.</summary>
    private static List<NecVector> PossibleAxes(NecRun run)
    {
        NecVector first = run.Samples[0].Direction;
        NecVector last = run.Samples[^1].Direction;
        List<NecVector> axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        if (first.Dot(last) < OppositeCosine && !axes.Contains(last.Forward))
            axes.Add(last.Forward);
        return axes;
    }

    /// <summary>The direction of the line through the runs' sources.</summary>
    private static NecVector AxisOf(NecListing listing, Source source)
    {
        List<NecRun> runs = listing.Runs;
        NecVector origin = listing.FeedOf(runs[0]);
        List<NecVector> offsets = runs.ConvertAll(run => listing.FeedOf(run) - origin);
        NecVector furthest = offsets.MaxBy(offset => offset.Length);
        if (furthest.Length < PositionSlackWavelengths)
            throw SameFeed(runs[1], source);

        NecVector axis = furthest.Unit.Forward;
        int stray = offsets.FindIndex(offset => offset.Across(axis).Length > PositionSlackWavelengths);
        if (stray >= 0)
        {
            throw source.Error(
                runs[stray].Line,
                "This run's source is off the line through the others. The elements must form a linear array."
            );
        }

        return axis;
    }

    private static void CheckGaps(List<NecRun> runs, double[] positions, IReadOnlyList<double>? wanted, Source source)
    {
        for (int n = 1; n < runs.Count; n++)
        {
            double gap = positions[n] - positions[n - 1];
            if (gap < PositionSlackWavelengths)
                throw SameFeed(runs[n], source);
            if (wanted?[n] - wanted?[n - 1] is { } spacing && Math.Abs(gap - spacing) > PositionSlackWavelengths)
            {
                throw source.Error(
                    runs[n].Line,
                    Invariant($"This element is {gap:G4} wavelengths from the one before, ")
                        + Invariant($"but the array's spacing is {spacing:G4}. ")
                        + "Coupling depends on it: run NEC on the array as it is."
                );
            }
        }
    }

    private static InputException SameFeed(NecRun run, Source source) =>
        source.Error(run.Line, "This run drives the same place as another. Give one run for each element.");

    private static ElementPattern NamingTheFile(Source source, Func<ElementPattern> make)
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
