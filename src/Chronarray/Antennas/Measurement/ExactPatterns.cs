using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The exact evaluator of one design. It keeps what several figures share, and is for one thread.</summary>
internal sealed class ExactPatterns
{
    /// <summary>Patterns up to this harmonic are kept; of the higher ones, only the peak.</summary>
    private const int KeptHarmonics = 3;

    /// <summary>A field below this share of what its elements pass has cancelled, and is only rounding.</summary>
    private const double CancelledShare = 1e-12;

    /// <summary>A carrier this far under another harmonic is only a leftover.</summary>
    private const double NoCarrierDb = 10;

    private readonly Design? _drawn;
    private readonly ArrayState _array;
    private readonly Excitation _excitation;

    /// <summary>Null for a planar array.</summary>
    private readonly CurveSampler? _sampler;

    private readonly Lazy<DiscSurveyor> _surveyor;
    private readonly Dictionary<int, double> _planarPowers = [];
    private readonly Dictionary<int, HarmonicPattern> _patterns = [];
    private readonly Dictionary<int, double> _peaks = [];
    private readonly Dictionary<HarmonicRun, SidebandPeak> _peaksOfRuns = [];
    private readonly Dictionary<int, ExactPatterns> _parts = [];
    private RadiatedPower? _power;

    /// <param name="design">The design.</param>
    /// <param name="mainHarmonic">The harmonic that levels are relative to.</param>
    /// <param name="drawn">
    /// Where the design is one as built, the one as drawn. That says what power each port is fed.
    /// </param>
    public ExactPatterns(Design design, int mainHarmonic = 0, Design? drawn = null)
    {
        Design = design;
        MainHarmonic = mainHarmonic;
        _drawn = drawn;
        FedPower = (drawn ?? design).FedPower;
        _array = ArrayState.Of(design);
        _excitation = new Excitation(_array);
        _sampler = Plane is null ? new CurveSampler(_array.Aperture) : null;
        _surveyor = new(() => new DiscSurveyor(Plane!));
        HasRealWeights =
            design.Elements.All(e => e.PhaseDeg % 180 == 0)
            && design.States.All(state => state.IsReal)
            && _array.Aperture.Gains?.IsEven != false
            && Plane?.Gains?.IsEven != false;
    }

    public Design Design { get; }

    public int MainHarmonic { get; }

    /// <summary>Null for a line.</summary>
    public PlanarAperture? Plane => _array.Aperture.Plane;

    /// <summary>Whether all weights are real, so that harmonic −m mirrors harmonic m.</summary>
    public bool HasRealWeights { get; }

    public RadiatedPower Power
    {
        get
        {
            if (_power is null)
            {
                _power = new RadiatedPower(_array, MainHarmonic);
                _power.UpdateExactly();
            }

            return _power;
        }
    }

    public double LossPercent => Power.LossPercent;

    /// <summary>The highest field of the main harmonic, which every level is relative to.</summary>
    public double MainPeak => Pattern(MainHarmonic).Peak;

    public double FedPower { get; }

    /// <summary>The share of the fed power that the switches pass.</summary>
    public double SwitchEfficiencyPercent => 100 * _array.PassedPower() * Design.Hardware.Switch.PassedShare / FedPower;

    /// <summary>Whether there is a main harmonic to measure levels against.</summary>
    public bool Radiates => MainPeak > Math.Max(1e-100, CancelledShare * Design.SwitchedAmplitudeSum);

    /// <summary>
    /// The evaluator of a design that has no spec. Its main harmonic is the carrier, unless the design has none. An
    /// on-off switch has none only where it cancels, and other switches where it is well under the strongest harmonic.
    /// </summary>
    public static ExactPatterns WithoutASpec(Design design)
    {
        var onCarrier = new ExactPatterns(design);
        if (design.States.Count == 1 && onCarrier.Radiates)
            return onCarrier;

        SidebandPeak strongest = onCarrier.HighestOf(new HarmonicRun(1, SizeLimits.Harmonic));
        bool hasCarrier = onCarrier.Radiates && onCarrier.LevelDb(strongest.Field) < NoCarrierDb;
        return hasCarrier ? onCarrier : new ExactPatterns(design, strongest.Harmonic ?? 0);
    }

    /// <summary>One subarray alone, or for null the whole array.</summary>
    public ExactPatterns Part(int? subarray)
    {
        if (subarray is not { } port || Design.Subarrays.SequenceEqual([port]))
            return this;
        if (!_parts.TryGetValue(port, out ExactPatterns? part))
            _parts[port] = part = new ExactPatterns(Design.Subarray(port), MainHarmonic, _drawn?.Subarray(port));
        return part;
    }

    public HarmonicPattern Pattern(int harmonic)
    {
        if (_patterns.TryGetValue(harmonic, out HarmonicPattern? pattern))
            return pattern;

        pattern = new HarmonicPattern(this, harmonic);
        if (Math.Abs(harmonic) <= KeptHarmonics || harmonic == MainHarmonic)
            _patterns[harmonic] = pattern;
        return pattern;
    }

    /// <summary>A field in dB from the main harmonic's peak.</summary>
    public double LevelDb(double field) => Units.Db(field, MainPeak);

    /// <summary>A field over that of an isotropic element which radiates as much as all the harmonics do.</summary>
    public double DirectivityDbi(double field) => Units.Db(field, Math.Sqrt(Power.Total));

    /// <summary>A field over the highest of one element that is fed the same power, and has no switch.</summary>
    public double ArrayGainDb(double field) =>
        Units.Db(field, Math.Sqrt(FedPower)) - Design.Hardware.Switch.InsertionLossDb;

    /// <summary>
    /// A field's gain over an isotropic element that is fed the same power; null where the element's own is not known.
    /// </summary>
    public double? GainDbi(double field)
    {
        Hardware hardware = Design.Hardware;
        if (hardware.ElementGainDbi is { } statedDbi)
            return ArrayGainDb(field) + statedDbi;
        if (hardware.Pattern.DirectivityDbi is not { } aloneDbi)
            return null;

        // Elements that stand too close can't each keep the gain of one alone: they would radiate more than they are
        // fed.
        double efficiencyDb = Units.Db(Math.Sqrt(SwitchEfficiencyPercent / 100), 1);
        return Math.Min(ArrayGainDb(field) + aloneDbi, DirectivityDbi(field) + efficiencyDb);
    }

    /// <summary>√Σ|c|² of a harmonic: its field if its terms add with random phases.</summary>
    public double RootSumSquare(int harmonic)
    {
        _excitation.Update(harmonic);
        return Math.Sqrt(Enumerable.Range(0, _array.Count).Sum(n => _excitation.Coefficients[n].SquaredMagnitude()));
    }

    /// <summary>A harmonic's share of all the radiated power.</summary>
    public double PowerPercent(int harmonic) =>
        harmonic == MainHarmonic
            ? 100 - LossPercent
            : Percent(Pattern(HasRealWeights ? Math.Abs(harmonic) : harmonic).Power());

    public double Percent(double power) => Power.Total > 0 ? 100 * power / Power.Total : 0;

    /// <summary>The highest field of harmonics m and −m.</summary>
    public double Sideband(int harmonic) => Math.Max(PeakOf(harmonic), PeakOf(-harmonic));

    /// <summary>The highest field in a run of harmonics. Past harmonic 1000 the bound stands in.</summary>
    public SidebandPeak HighestOf(HarmonicRun run)
    {
        if (!_peaksOfRuns.TryGetValue(run, out SidebandPeak peak))
            _peaksOfRuns[run] = peak = Scan(run);
        return peak;
    }

    /// <summary>A harmonic along a line's u, or round the horizon.</summary>
    public Curve Sample(int harmonic)
    {
        if (Plane is not { } plane)
        {
            _excitation.Update(harmonic);
            return _sampler!.CurveOf(_excitation.Coefficients);
        }

        Excitation own = NewExcitation(harmonic);
        double noise = new DiscPattern(plane, own.Coefficients, _surveyor).Noise;
        return new PathCurve(own.At, DiscPattern.PathStep(plane, Math.PI), noise)
        {
            HasCorners = Design.Hardware.FacesOutwards,
        };
    }

    /// <summary>A harmonic of a planar array in every direction; null for a line.</summary>
    public DiscPattern? NewDisc(int harmonic) =>
        Plane is null ? null : new DiscPattern(Plane, NewExcitation(harmonic).Coefficients, _surveyor);

    /// <summary>
    /// A planar array's harmonic on a fine grid, for a picture. It is good until any other use of this.
    /// </summary>
    public DiscSamples SampleDisc(int harmonic)
    {
        _excitation.Update(harmonic);
        return _surveyor.Value.Sample(_excitation.Coefficients);
    }

    /// <summary>A harmonic's complex field by u at v = 0, with its phase referred to position 0.</summary>
    public Func<double, Complex> Field(int harmonic)
    {
        Func<Direction, Complex> byDirection = FieldByDirection(harmonic);
        return u => byDirection(new Direction(u, 0));
    }

    /// <summary>The same in any direction in front.</summary>
    public Func<Direction, Complex> FieldByDirection(int harmonic)
    {
        Excitation own = NewExcitation(harmonic);
        if (Plane is { Middle: var (x, y) } plane)
        {
            return at =>
                plane.FieldAt(own.Coefficients, at)
                * Complex.FromPolarCoordinates(1, Math.Tau * ((x * at.U) + (y * at.V)));
        }

        double middle = Design.Elements[0].PositionWavelengths - _array.Aperture.Position[0];
        return at => own.At(at.U).Value * Complex.FromPolarCoordinates(1, Math.Tau * middle * at.U);
    }

    /// <summary>
    /// The power in one harmonic of a planar array. A pass over the pairs serves the first few together.
    /// </summary>
    public double PlanarPowerOf(int harmonic)
    {
        if (!_planarPowers.ContainsKey(harmonic))
        {
            int[] harmonics =
            [
                .. Enumerable
                    .Range(
                        Math.Abs(harmonic) <= KeptHarmonics ? -KeptHarmonics : harmonic - KeptHarmonics,
                        (2 * KeptHarmonics) + 1
                    )
                    .Except(_planarPowers.Keys),
            ];
            foreach ((int m, double power) in harmonics.Zip(PairedPower.OfHarmonics(_array, harmonics)))
                _planarPowers[m] = Math.Max(0, power);
        }

        return _planarPowers[harmonic];
    }

    /// <summary>A harmonic's coefficients, which stay as they are.</summary>
    public Excitation NewExcitation(int harmonic)
    {
        var excitation = new Excitation(_array);
        excitation.Update(harmonic);
        return excitation;
    }

    private double PeakOf(int harmonic)
    {
        if (HasRealWeights)
            harmonic = Math.Abs(harmonic);
        if (!_peaks.TryGetValue(harmonic, out double peak))
            _peaks[harmonic] = peak = Pattern(harmonic).Peak;
        return peak;
    }

    private SidebandPeak Scan(HarmonicRun run)
    {
        var top = new SidebandPeak(0, null);
        for (int order = run.First; order <= Math.Min(run.Last, SizeLimits.Harmonic); order++)
        {
            if (order > 0 && _array.SidebandBound(order) <= top.Field)
                return top;

            Consider(order);
            bool isOnlyAMirrorImage = HasRealWeights && run.HoldsBothSigns(order);
            if (order > 0 && !isOnlyAMirrorImage)
                Consider(-order);
        }

        double beyond = run.Last > SizeLimits.Harmonic ? _array.SidebandBound(SizeLimits.Harmonic + 1) : 0;
        return beyond > top.Field ? new SidebandPeak(beyond, null) : top;

        void Consider(int harmonic)
        {
            bool mayBeHigher = run.Holds(harmonic) && (_peaks.ContainsKey(harmonic) || MayExceed(harmonic, top.Field));
            if (mayBeHigher && PeakOf(harmonic) > top.Field)
                top = new SidebandPeak(PeakOf(harmonic), harmonic);
        }
    }

    private bool MayExceed(int harmonic, double field)
    {
        _excitation.Update(harmonic);
        return Design.View switch
        {
            ArrayView.Line => _sampler!.MayExceed(_excitation.Coefficients, field),
            ArrayView.Disc => _surveyor.Value.MayExceed(_excitation.Coefficients, field),
            ArrayView.Horizon => _excitation.FieldBound() > field,
        };
    }
}

/// <summary>
/// The highest field of some sidebands, and which reaches it; none does where there is no field, or it is a bound.
/// </summary>
internal readonly record struct SidebandPeak(double Field, int? Harmonic);
