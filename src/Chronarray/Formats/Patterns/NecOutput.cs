namespace Chronarray.Formats.Patterns;

/// <summary>Ports from NEC-2's output: one run for all elements, or a run for each element.</summary>
internal static class NecOutput
{
    /// <summary>Fields are divided by the source's voltage, so a fainter one is no source.</summary>
    private const double FaintestVolts = 1e-30;

    /// <exception cref="InputException">The listing holds no element's pattern.</exception>
    public static List<FarField> Read(ByteLines lines, PatternReadOptions options)
    {
        Source source = lines.Source;
        var listing = new NecListing(lines);
        List<NecRun> all = listing.Runs;
        Check(all, source);

        double? hz = FrequencyChoice.Of(all.Select(run => run.FrequencyHz), options, source);
        List<NecRun> runs = all.FindAll(run => run.FrequencyHz == hz);
        if (all.Find(run => !runs.Exists(kept => kept.Sources[0].Segment == run.Sources[0].Segment)) is { } stray)
        {
            throw source.Error(
                stray.Line,
                "This element is run only at another frequency than the one that is taken. Run all at the carrier's."
            );
        }

        return runs.ConvertAll(run => PortOf(run, runs.Count == 1 ? null : listing.FeedOf(run), source));
    }

    /// <summary>A run's field for one volt, referred to its feed if that is given.</summary>
    private static FarField PortOf(NecRun run, SpaceVector? feed, Source source)
    {
        Complex volts = run.Sources[0].Volts;
        var port = new FarField(
            source,
            [.. run.Samples.Select(sample => sample.ThetaDeg)],
            [.. run.Samples.Select(sample => sample.PhiDeg)],
            [.. run.Samples.Select(sample => sample.ETheta / volts)],
            [.. run.Samples.Select(sample => sample.EPhi / volts)]
        )
        {
            FrequencyHz = run.FrequencyHz,
            Line = run.Line,
            Position = feed,
            IsReferredToItself = true,
        };
        run.Samples.Clear();
        run.Samples.TrimExcess();
        if (feed is null)
            return port with { GainScale = Math.Pow(10, run.Peak.Dbi / 10) / port.PowerAt(run.Peak.Sample) };

        // In an array's runs the gain is no use: it counts the loss in the driven port's own termination.
        port.ReferTo(feed.Value, port.Directions());
        return port;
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

        if (runs.Find(run => run.Sources is not [{ Volts.Magnitude: > FaintestVolts }]) is { } wrong)
        {
            int driven = wrong.Sources.Count(feed => feed.Volts != 0);
            throw source.Error(
                wrong.Line,
                $"This run drives {driven} sources, but an element's pattern needs exactly one. "
                    + "Give each element its own EX and RP cards, as chronarray export --to nec-embedded does."
            );
        }
    }
}
