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
        return RunToward(spec, AimsAt(spec, anglesDeg), options, cancellation);
    }

    /// <summary>As <see cref="Run"/>, toward any directions. On the disc each has its own φ.</summary>
    /// <param name="spec">What the hardware allows and each entry's pattern must do.</param>
    /// <param name="aims">From 1 to 1024 aims, in the order of the entries.</param>
    /// <param name="options">How to search; null for the defaults.</param>
    /// <param name="cancellation">Ends the search early, and nothing is thrown.</param>
    /// <exception cref="InputException">The spec, an aim or an option is not valid.</exception>
    public static Codebook RunToward(
        Spec spec,
        IReadOnlyList<ScanAim> aims,
        CodebookOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(aims);
        options ??= new CodebookOptions();
        Scan scan = Check(spec, aims, options);

        var pace = new SearchPace(options, cancellation);
        var route = new ScanRoute(scan, aims);
        Sweep sweep = BestSweep(spec, scan, route, pace);
        StopReason reason = pace.StopReason;
        pace.Finish();

        var designs = aims.Select(aim => (aim, sweep.Found[Array.IndexOf(route.Aims, aim)].Design));
        return new Codebook(spec, designs)
        {
            Seed = options.Seed,
            StopReason = reason,
            Evaluations = pace.Evaluations,
            Elapsed = pace.Elapsed,
        };
    }

    /// <summary>Every check of the input that <see cref="Run"/> makes, without searching.</summary>
    internal static Scan Check(Spec spec, IReadOnlyList<double> anglesDeg, CodebookOptions options) =>
        Check(spec, AimsAt(spec, anglesDeg), options);

    /// <summary>The same for <see cref="RunToward"/>.</summary>
    internal static Scan Check(Spec spec, IReadOnlyList<ScanAim> aims, CodebookOptions options)
    {
        Synthesizer.Check(spec, new SynthesisOptions { Threads = options.Threads, TimeLimit = options.TimeLimit });
        var scan = new Scan(spec);
        ScanAngles.Check(aims, spec);
        return scan;
    }

    /// <summary>How many processes can work on a scan at once.</summary>
    internal static int CountChains(Spec spec, IReadOnlyList<ScanAim> aims)
    {
        var scan = new Scan(spec);
        var route = new ScanRoute(scan, aims);
        return route.ChainsFrom(FirstAnchor(spec, scan, route)).Count(chain => chain.Length > 0);
    }

    /// <summary>
    /// The widest angle has the narrowest mask in u and the nearest grating lobe, so its weights suit the rest. But
    /// where delays can't undo them, free phases would steer to that end, and the middle serves better.
    /// </summary>
    private static int FirstAnchor(Spec spec, Scan scan, ScanRoute route) =>
        spec.Array.FreePhases && !scan.DelaysFreely ? route.Middle : route.Widest;

    private static ScanAim[] AimsAt(Spec spec, IEnumerable<double> anglesDeg)
    {
        ArgumentNullException.ThrowIfNull(spec);
        SpecValidator.Validate(spec);
        return [.. anglesDeg.Select(new Scan(spec).AimAt)];
    }

    private static Sweep BestSweep(Spec spec, Scan scan, ScanRoute route, SearchPace pace)
    {
        int anchor = FirstAnchor(spec, scan, route);
        bool hasFreeWeights = StaticWeights.AreFreeIn(spec.Array);
        Sweep first;
        try
        {
            first = new Sweep(scan, route, anchor, pace);
        }
        catch (PartsAwaitedException awaited)
        {
            awaited.MaySweepAgain = hasFreeWeights;
            throw;
        }

        // Weights that are fitted to the entry that fell shortest may serve the whole scan better.
        Verdict worst = first.Found[first.Worst];
        if (worst.Holds || first.Worst == anchor || !hasFreeWeights || pace.IsOver)
            return first;

        var second = new Sweep(scan, route, first.Worst, pace);
        return second.Found[second.Worst].Beats(worst) ? second : first;
    }
}
