using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The exact evaluator of one design. It keeps what several figures share, and is for one thread.</summary>
internal sealed class ExactPatterns
{
    /// <summary>Patterns up to this harmonic are kept; of the higher ones, only the peak.</summary>
    private const int KeptHarmonics = 3;

    /// <summary>A carrier below this share of what its elements pass has cancelled, and is only rounding.</summary>
    private const double CancelledShare = 1e-12;

    private readonly Design? _drawn;
    private readonly ArrayState _array;
    private readonly Excitation _excitation;
    private readonly CurveSampler _sampler;
    private readonly Dictionary<int, HarmonicPattern> _patterns = [];
    private readonly Dictionary<int, double> _sidebandPeaks = [];
    private readonly Dictionary<(int First, int Last), SidebandPeak> _peaksOfRuns = [];
    private readonly Dictionary<int, ExactPatterns> _parts = [];
    private RadiatedPower? _power;

    /// <param name="design">The design.</param>
    /// <param name="drawn">
    /// Where the design is one as built, the one as drawn. That says what power each port is fed.
    /// </param>
    public ExactPatterns(Design design, Design? drawn = null)
    {
        Design = design;
        _drawn = drawn;
        FedPower = (drawn ?? design).FedPower;
        _array = ArrayState.Of(design);
        _excitation = new Excitation(_array);
        _sampler = new CurveSampler(_array.Aperture);
        HasRealWeights = design.Elements.All(e => e.PhaseDeg % 180 == 0) && _array.Aperture.Gains?.IsEven != false;
    }

    public Design Design { get; }

    /// <summary>Whether all weights are real, so that harmonic −m mirrors harmonic m.</summary>
    public bool HasRealWeights { get; }

    public RadiatedPower Power
    {
        get
        {
            if (_power is null)
            {
                _power = new RadiatedPower(_array);
                _power.UpdateExactly();
            }

            return _power;
        }
    }

    public double LossPercent => Power.LossPercent;

    /// <summary>The highest field of the carrier, which every level is relative to.</summary>
    public double CarrierPeak => Pattern(0).Peak;

    public double FedPower { get; }

    /// <summary>The share of the fed power that the switches pass.</summary>
    public double SwitchEfficiencyPercent => 100 * _array.PassedPower() * Design.Hardware.Switch.PassedShare / FedPower;

    /// <summary>Whether there is a carrier to measure levels against.</summary>
    public bool Radiates => CarrierPeak > Math.Max(1e-100, CancelledShare * Design.SwitchedAmplitudeSum);

    /// <summary>One subarray alone, or for null the whole array.</summary>
    public ExactPatterns Part(int? subarray)
    {
        if (subarray is not { } port || Design.Subarrays.SequenceEqual([port]))
            return this;
        if (!_parts.TryGetValue(port, out ExactPatterns? part))
            _parts[port] = part = new ExactPatterns(Design.Subarray(port), _drawn?.Subarray(port));
        return part;
    }

    public HarmonicPattern Pattern(int harmonic)
    {
        if (_patterns.TryGetValue(harmonic, out HarmonicPattern? pattern))
            return pattern;

        pattern = new HarmonicPattern(this, harmonic);
        if (Math.Abs(harmonic) <= KeptHarmonics)
            _patterns[harmonic] = pattern;
        return pattern;
    }

    /// <summary>A field in dB from the carrier's peak.</summary>
    public double LevelDb(double field) => Units.Db(field, CarrierPeak);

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
        harmonic == 0 ? 100 - LossPercent : Percent(Pattern(HasRealWeights ? Math.Abs(harmonic) : harmonic).Power());

    public double Percent(double power) => Power.Total > 0 ? 100 * power / Power.Total : 0;

    /// <summary>The highest field of harmonics m and −m.</summary>
    public double Sideband(int harmonic)
    {
        if (!_sidebandPeaks.TryGetValue(harmonic, out double peak))
        {
            _sidebandPeaks[harmonic] = peak = Math.Max(
                Pattern(harmonic).Peak,
                HasRealWeights ? 0 : Pattern(-harmonic).Peak
            );
        }

        return peak;
    }

    /// <summary>The highest field in a run of sidebands. Past harmonic 1000 the bound stands in.</summary>
    public SidebandPeak HighestSideband(int first, int last)
    {
        if (!_peaksOfRuns.TryGetValue((first, last), out SidebandPeak peak))
            _peaksOfRuns[(first, last)] = peak = ScanSidebands(first, last);
        return peak;
    }

    public Curve Sample(int harmonic)
    {
        _excitation.Update(harmonic);
        return _sampler.CurveOf(_excitation.Coefficients);
    }

    /// <summary>A harmonic's complex field by u, with its phase referred to position 0.</summary>
    public Func<double, Complex> Field(int harmonic)
    {
        var excitation = new Excitation(_array);
        excitation.Update(harmonic);
        double middle = Design.Elements[0].PositionWavelengths - _array.Aperture.Position[0];
        return u => excitation.At(u).Value * Complex.FromPolarCoordinates(1, Math.Tau * middle * u);
    }

    private SidebandPeak ScanSidebands(int first, int last)
    {
        var top = new SidebandPeak(0, null);
        for (int m = first; m <= Math.Min(last, SizeLimits.Harmonic); m++)
        {
            if (_array.SidebandBound(m) <= top.Field)
                return top;

            bool mayBeHigher =
                _sidebandPeaks.ContainsKey(m)
                || MayExceed(m, top.Field)
                || (!HasRealWeights && MayExceed(-m, top.Field));
            if (mayBeHigher && Sideband(m) > top.Field)
                top = new SidebandPeak(Sideband(m), m);
        }

        double beyond = last > SizeLimits.Harmonic ? _array.SidebandBound(SizeLimits.Harmonic + 1) : 0;
        return beyond > top.Field ? new SidebandPeak(beyond, null) : top;
    }

    private bool MayExceed(int harmonic, double field)
    {
        _excitation.Update(harmonic);
        return _sampler.MayExceed(_excitation.Coefficients, field);
    }
}

/// <summary>
/// The highest field of some sidebands, and which reaches it; none does where there is no field, or it is a bound.
/// </summary>
internal readonly record struct SidebandPeak(double Field, int? Harmonic);
