using System.Runtime.InteropServices;
using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// The exact radiated power of a long array, in about N·√N steps where the sum over pairs takes N².
/// </summary>
/// <remarks>
/// The power in all sidebands is the same in any orthonormal basis of functions of time: each basis function's
/// coefficients are a static array, and those arrays' powers add. This uses wavelets. The period is halved again and
/// again at its middle corner, and each span has two wavelets, which are straight on each half and orthogonal to every
/// straight line on the span. Only a switch with a corner inside the span has a coefficient there. So the few long
/// spans take an FFT each, and the many short ones a sum over few pairs.
/// </remarks>
internal sealed class LongArrayPower
{
    private static readonly double Root3 = Math.Sqrt(3);

    private readonly ArrayState _array;
    private readonly Coupling _coupling;
    private readonly PowerIntegral _integral;
    private readonly ComplexBuffer _phasors;
    private readonly ComplexBuffer _byElement;
    private readonly int _mostPairedCorners;
    private readonly int[] _pairedElements;
    private readonly ComplexBuffer _pairedCoefficients;
    private readonly Coupling.Scratch _scratch;
    private bool _hasRamps;

    public LongArrayPower(ArrayState array)
    {
        _array = array;
        _coupling = new Coupling(array.Aperture);
        _coupling.Place();
        _integral = new PowerIntegral(array.Aperture);
        _phasors = new ComplexBuffer(array.Count);
        _byElement = new ComplexBuffer(array.Count);

        // With this many corners, their pairs take as long as the transform.
        _mostPairedCorners = (int)Math.Sqrt(2 * _integral.Nanoseconds / _coupling.NanosecondsPerPair);
        _pairedElements = new int[_mostPairedCorners];
        _pairedCoefficients = new ComplexBuffer(_mostPairedCorners);
        _scratch = new Coupling.Scratch(_mostPairedCorners);
    }

    /// <summary>Writes the power in each of some harmonics, and returns that in all the sidebands.</summary>
    public double Measure(WaveformHarmonic[] harmonics, Span<double> powers)
    {
        _coupling.Place();
        _integral.Place();
        _array.FillPhasors(_phasors);
        for (int h = 0; h < harmonics.Length; h++)
        {
            for (int n = 0; n < _array.Count; n++)
                _byElement[n] = WeightOf(n) * harmonics[h].Values[n];
            powers[h] = _integral.Of(_byElement);
        }

        Span<Corner> corners = CollectionsMarshal.AsSpan(_array.Waveform.Corners());
        corners.Sort((a, b) => a.Time.CompareTo(b.Time));
        _hasRamps = false;
        foreach (Corner corner in corners)
            _hasRamps |= corner.SlopeChange != 0;

        // The wavelets miss the straight line over the whole period. Its constant part is the carrier.
        double ofTilt = _hasRamps ? PowerOf(corners, new Wavelet(0, 1, 1, 0, 1, 0, 0)) : 0;
        return ofTilt + PowerWithin(corners, 0, 1);
    }

    /// <summary>The power in the wavelets of a span and of all its parts.</summary>
    private double PowerWithin(ReadOnlySpan<Corner> corners, double from, double to)
    {
        while (corners.Length > 0 && corners[0].Time <= from)
            corners = corners[1..];
        while (corners.Length > 0 && corners[^1].Time >= to)
            corners = corners[..^1];
        if (corners.IsEmpty)
            return 0;

        int middle = corners.Length / 2;
        double split = corners[middle].Time;
        double ofParts = PowerWithin(corners[..middle], from, split) + PowerWithin(corners[middle..], split, to);
        double left = (split - from) / (to - from);
        double right = (to - split) / (to - from);

        // Waveforms that only jump need no more than Haar's wavelet.
        if (!_hasRamps)
            return ofParts + PowerOf(corners, new Wavelet(from, split, to, -Math.Sqrt(right), 0, Math.Sqrt(left), 0));

        // In these coordinates the span's constant is (√l, 0, √r, 0), and its tilt (−r√(3l), l^1.5, l√(3r), r^1.5).
        double cubes = Math.Pow(left, 3) + Math.Pow(right, 3);
        double leftTilt = Math.Sqrt(Math.Pow(left, 3) / cubes);
        double rightTilt = Math.Sqrt(Math.Pow(right, 3) / cubes);
        double lean = Math.Sqrt(3 * left * right);
        var bend = new Wavelet(from, split, to, 0, rightTilt, 0, -leftTilt);
        var step = new Wavelet(
            from,
            split,
            to,
            -Math.Sqrt(right * cubes),
            -lean * leftTilt,
            Math.Sqrt(left * cubes),
            -lean * rightTilt
        );
        return ofParts + PowerOf(corners, bend) + PowerOf(corners, step);
    }

    private double PowerOf(ReadOnlySpan<Corner> corners, in Wavelet wavelet)
    {
        if (corners.Length > _mostPairedCorners)
        {
            _byElement.Blocks.Clear();
            foreach (Corner corner in corners)
                _byElement[corner.Element] += WeightOf(corner.Element) * wavelet.CoefficientOf(corner);
            return _integral.Of(_byElement);
        }

        for (int i = 0; i < corners.Length; i++)
        {
            _pairedElements[i] = corners[i].Element;
            _pairedCoefficients[i] = WeightOf(corners[i].Element) * wavelet.CoefficientOf(corners[i]);
        }

        return _coupling.PowerOf(_pairedElements.AsSpan(0, corners.Length), _pairedCoefficients, _scratch);
    }

    private Complex WeightOf(int element) => _phasors[element] * _array.Amplitude[element];

    /// <summary>
    /// A function of unit norm, as shares of the first two Legendre polynomials, each of unit norm, on each half of a
    /// span.
    /// </summary>
    private readonly record struct Wavelet(
        double From,
        double Split,
        double To,
        double LeftLevel,
        double LeftTilt,
        double RightLevel,
        double RightTilt
    )
    {
        /// <summary>The integral of the wavelet times what a corner adds to the waveform from its time on.</summary>
        public Complex CoefficientOf(in Corner corner) =>
            OnHalf(corner, From, Split, LeftLevel, LeftTilt) + OnHalf(corner, Split, To, RightLevel, RightTilt);

        private static Complex OnHalf(in Corner corner, double from, double to, double level, double tilt)
        {
            double begin = Math.Max(from, corner.Time);
            if (begin >= to)
                return 0;

            // Both factors are straight from there on, so the mean of their product is that at the middle, plus
            // length²/12 times the product of their slopes.
            double length = to - begin;
            double middle = (begin + to) / 2;
            Complex added = corner.Jump + (corner.SlopeChange * (middle - corner.Time));
            double slope = 2 * Root3 * tilt / (to - from);
            double value = level + (slope * (begin - from) / 2);
            Complex mean = (added * value) + (corner.SlopeChange * slope * length * length / 12);
            return mean * length / Math.Sqrt(to - from);
        }
    }
}
