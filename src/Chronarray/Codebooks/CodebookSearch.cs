using Chronarray.Synthesis;

namespace Chronarray.Codebooks;

/// <summary>From a spec to a steering table.</summary>
public static class CodebookSearch
{
    /// <summary>
    /// Finds a design for each angle of the spec's first beam that is not on the carrier, all on one set of static
    /// weights. An entry whose limits can't be met still gets the best design found.
    /// </summary>
    /// <param name="spec">What the hardware allows and each entry's pattern must do.</param>
    /// <param name="anglesDeg">
    /// From 1 to 1024 angles, in the order of the entries: from broadside, or round the horizon azimuths. On the disc,
    /// they lie in the plane of the beam's own φ.
    /// </param>
    /// <param name="options">How to search; null for the defaults.</param>
    /// <param name="cancellation">
    /// Ends the search early, and nothing is thrown. Each entry that is left gets its neighbour's timing, steered by
    /// delays alone.
    /// </param>
    /// <exception cref="InputException">The spec, an angle or an option is not valid.</exception>
    public static Codebook Run(
        Spec spec,
        IReadOnlyList<double> anglesDeg,
        CodebookOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(anglesDeg);
        options ??= new CodebookOptions();
        Scan scan = Check(spec, anglesDeg, options);

        var pace = new SearchPace(options, cancellation);
        double[] risingDeg = [.. anglesDeg.Order()];
        Sweep sweep = BestSweep(spec, scan, risingDeg, pace);
        StopReason reason = pace.StopReason;
        pace.Finish();

        var designs = anglesDeg.Select(angleDeg => (angleDeg, sweep.Found[Array.IndexOf(risingDeg, angleDeg)].Design));
        return new Codebook(spec, designs)
        {
            Seed = options.Seed,
            StopReason = reason,
            Evaluations = pace.Evaluations,
            Elapsed = pace.Elapsed,
        };
    }

    /// <summary>Every check of the input that <see cref="Run"/> makes, without searching.</summary>
    internal static Scan Check(Spec spec, IReadOnlyList<double> anglesDeg, CodebookOptions options)
    {
        Synthesizer.Check(spec, new SynthesisOptions { Threads = options.Threads, TimeLimit = options.TimeLimit });
        var scan = new Scan(spec);
        ScanAngles.Check(anglesDeg, spec);
        return scan;
    }

    private static Sweep BestSweep(Spec spec, Scan scan, double[] risingDeg, SearchPace pace)
    {
        // The widest angle has the narrowest mask in u and the nearest grating lobe, so its weights suit the rest.
        // But where delays can't undo them, free phases would steer to that end, and the middle serves better.
        int widest = Math.Abs(risingDeg[0]) > Math.Abs(risingDeg[^1]) ? 0 : risingDeg.Length - 1;
        int anchor = spec.Array.FreePhases && !scan.DelaysFreely ? risingDeg.Length / 2 : widest;
        var first = new Sweep(scan, risingDeg, anchor, pace);

        // Weights that are fitted to the entry that fell shortest may serve the whole scan better.
        Verdict worst = first.Found[first.Worst];
        if (worst.Holds || first.Worst == anchor || !StaticWeights.AreFreeIn(spec.Array) || pace.IsOver)
            return first;

        var second = new Sweep(scan, risingDeg, first.Worst, pace);
        return second.Found[second.Worst].Beats(worst) ? second : first;
    }
}
