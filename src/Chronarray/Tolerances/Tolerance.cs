using Chronarray.Antennas;
using Chronarray.Optimization;
using Chronarray.Synthesis;

namespace Chronarray.Studies.Tolerances;

/// <summary>A seeded Monte Carlo over the errors with which a design is built.</summary>
public static class Tolerance
{
    /// <summary>Every trial's value of every figure and limit is kept.</summary>
    private const long MostValues = 4_000_000;

    /// <summary>Builds the design many times with random errors, and measures each exactly.</summary>
    /// <param name="design">The design as drawn.</param>
    /// <param name="spec">
    /// The limits to meet, and the hardware; null for the figures alone, on the design's own hardware.
    /// </param>
    /// <param name="options">The errors, and how many trials.</param>
    /// <param name="cancellation">
    /// Ends the run early. The result is then that of the first trials, at least one.
    /// </param>
    /// <exception cref="InputException">
    /// An input is not valid or is past the limits, the design radiates nothing, or it has no states to have errors.
    /// </exception>
    public static ToleranceResult Run(
        Design design,
        Spec? spec,
        ToleranceOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        CheckStates(design, options);
        if (spec is not null)
            SpecValidator.Validate(spec);

        design = design.On(spec?.Hardware ?? design.Hardware);
        Design normalised = BuiltArray.Normalised(design);
        var gauge = new BuiltGauge(normalised, spec);
        CheckSize(normalised, options, gauge.Figures.Count + gauge.Limits.Count);

        var outcomes = new BuiltOutcome?[options.Trials];
        var bands = new BandRecorder(gauge.BandPaths, options.Trials);
        using var workforce = new Workforce(Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount));
        workforce.Run(options.Trials, (trial, worker) =>
        {
            if (trial > 0 && cancellation.IsCancellationRequested)
                return;
            (BuiltOutcome outcome, ExactPatterns patterns) = gauge.Measure(BuiltArray.Draw(normalised, options, trial));
            outcomes[trial] = outcome;
            if (!outcome.IsSilent)
                bands.Record(trial, patterns);
            if (worker == 0)
                options.Progress?.Report((trial + 1.0) / options.Trials);
        });

        // After a cancellation, trials that follow a skipped one are dropped, so that the result can be repeated.
        BuiltOutcome[] done = [.. outcomes.TakeWhile(outcome => outcome is not null).OfType<BuiltOutcome>()];
        (BuiltOutcome nominal, ExactPatterns drawn) = gauge.Measure(new BuiltArray(normalised, FailedElements: 0));
        return new ToleranceResult(design, spec, options)
        {
            MainHarmonic = gauge.MainHarmonic,
            Outcomes = done,
            Figures = [.. gauge.Figures.Select(FigureSpreadOf)],
            Limits = [.. gauge.LimitNames().Select(LimitSpreadOf)],
            Bands = bands.Bands(drawn, done.Length, workforce),
            BrokenAsDrawn = spec is null
                ? []
                :
                [
                    .. HardwareCheck.Broken(new ExactPatterns(design, gauge.MainHarmonic), spec),
                    .. HardwareCheck.OfTheSignal(design),
                ],
        };

        Spread SpreadOf(string name, string unit, Func<BuiltOutcome, double> valueIn, string? label = null) =>
            new(name, unit, valueIn(nominal), [.. done.Select(valueIn)]) { Label = label ?? name };

        Spread FigureSpreadOf(ReportedFigure figure, int i) =>
            SpreadOf(figure.Key, figure.Unit, outcome => outcome.Figures[i], figure.Label);

        LimitSpread LimitSpreadOf(string name, int i)
        {
            Requirement limit = gauge.Limits[i];
            Spread reached = SpreadOf(name, limit.Figure.Unit, outcome => outcome.Reached[i]);
            return new LimitSpread(reached, limit.Limit, failures: done.Count(outcome => outcome.Fails[i]));
        }
    }

    private static void CheckStates(Design design, ToleranceOptions options)
    {
        if (design.States.Count == 1 && (options.StateLevelDb > 0 || options.StatePhaseDeg > 0))
        {
            throw new InputException(
                "The design's switches are only on or off, so they have no states that could differ. "
                    + "An error of their one path is an error of the weight: give it as an amplitude or phase error."
            );
        }
    }

    private static double LongestAllowed(Design design)
    {
        if (design.View == ArrayView.Line)
            return SizeLimits.ApertureWavelengths;

        bool patternsDiffer = PlanarAperture.Of(design).Gains is { IsShared: false };
        return patternsDiffer ? PlanarRules.WidestWithOwnPatterns : PlanarRules.WidestWavelengths;
    }

    private static void CheckSize(Design normalised, ToleranceOptions options, int valuesATrial)
    {
        if ((long)options.Trials * valuesATrial > MostValues)
        {
            throw new InputException(
                $"{options.Trials} trials of {valuesATrial} figures and limits "
                    + $"are more than {MostValues} values, the limit. "
                    + $"Ask for at most {MostValues / valuesATrial} trials."
            );
        }

        // Both ends of the array may move outward.
        double mostGrowthWavelengths = 2 * BuiltArray.LargestDeviate * options.PositionWavelengths;
        double longestWavelengths = LongestAllowed(normalised);
        if (Math.Max(normalised.Extent.X, normalised.Extent.Y) + mostGrowthWavelengths > longestWavelengths)
        {
            throw new InputException(
                $"Position errors could make the array longer than {longestWavelengths} wavelengths, "
                    + "the limit. Give a smaller error."
            );
        }
    }
}
