using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>What a fine grid shows of one pattern.</summary>
/// <param name="Tops">Its local maxima in and just beyond the visible disc, highest first.</param>
/// <param name="RimPowers">|F|² once round the rim in even steps, from the x axis.</param>
internal sealed record DiscSurvey(List<PlaneTop> Tops, double[] RimPowers);

/// <summary>Samples the patterns of one aperture finely enough to find all their tops. It is for one thread.</summary>
internal sealed class DiscSurveyor
{
    private const double SamplesPerLobe = 7;

    /// <summary>A low sidelobe beside the main lobe is narrow, and a small array can afford to look for it.</summary>
    private const double LongestStep = 1.0 / 100;

    /// <summary>A table of every element's field at every sample must stay small.</summary>
    private const double TabulatedSamplesPerLobe = 5;
    private const double LongestTabulatedStep = 1.0 / 40;

    private const double LeastGain = 1e-6;

    /// <summary>A sample is at least this share of the power of its lobe's top.</summary>
    private const double LeastSampledShare = 0.7;

    private readonly PlanarAperture _plane;
    private readonly DiscSamples _samples;
    private readonly SampleRun[] _runs;

    public DiscSurveyor(PlanarAperture plane)
    {
        _plane = plane;
        PlaneSampler sampler = IsTabulated
            ? plane.DiscSampler(TabulatedSamplesPerLobe, LongestTabulatedStep, isExact: true)
            : plane.DiscSampler(SamplesPerLobe, LongestStep, isExact: true);
        _samples = new DiscSamples(plane, sampler);
        double reach = 1 + double.Hypot(sampler.Shape.StepU, sampler.Shape.StepV);
        _runs = DiscSamples.RunsOf(sampler.Shape, direction => direction.Radius <= reach);
    }

    private bool IsTabulated => _plane.Gains is { IsShared: false };

    /// <summary>The samples of some coefficients, which are good until the next call.</summary>
    public DiscSamples Sample(ComplexBuffer coefficients)
    {
        _samples.Sample(coefficients);
        return _samples;
    }

    /// <summary>Whether the field could exceed a level anywhere. It errs only toward yes.</summary>
    public bool MayExceed(ComplexBuffer coefficients, double field) =>
        coefficients.MagnitudeSum() * _plane.HighestGain > field
        && Sample(coefficients).HighestIn(_runs) > LeastSampledShare * field * field;

    public DiscSurvey Survey(ComplexBuffer coefficients)
    {
        List<PlaneTop> tops = [];
        Sample(coefficients).FindTops(_runs, leastPower: 0, LeastGain, tops);
        tops.Sort((a, b) => b.Power.CompareTo(a.Power));

        // Tabulated patterns have a kink at the rim, so they don't interpolate well there.
        double step = DiscPattern.PathStep(_plane, Math.PI);
        double[] rim = new double[(int)(2 / step)];
        for (int k = 0; k < rim.Length; k++)
        {
            Direction direction = Ellipse.Rim.At(k * step);
            rim[k] = (
                IsTabulated ? _plane.FieldAt(coefficients, direction) : _samples.ValueAt(direction)
            ).SquaredMagnitude();
        }

        return new DiscSurvey(tops, rim);
    }
}
