using System.Runtime.InteropServices;
using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>The radiated power as a direct sum over all pairs of elements, and its gradient, in O(N²).</summary>
/// <param name="array">The array.</param>
/// <param name="harmonics">
/// The waveform's harmonics whose own powers are wanted. The caller keeps them up to date.
/// </param>
internal sealed class PairedPower(ArrayState array, WaveformHarmonic[] harmonics)
{
    /// <summary>Null for a planar array, whose aperture has its coupling.</summary>
    private readonly Coupling? _lineCoupling = array.Aperture.Plane is null ? new(array.Aperture) : null;

    /// <summary>exp(j·phase) of each element, the steering included.</summary>
    private readonly ComplexBuffer _phasor = new(array.Count);

    private readonly ComplexBuffer _couplingRow = new(array.Count);
    private readonly ComplexBuffer _couplingSlopeRow = new(array.Count);

    /// <summary>The two static weights of each pair in a row, times their coupling.</summary>
    private readonly ComplexBuffer _pairRow = new(array.Count);

    /// <summary>The mean product of each pair's waveforms, over the harmonics that count.</summary>
    private readonly ComplexBuffer _productRow = new(array.Count);

    private readonly ComplexBuffer[] _byValues = [.. harmonics.Select(_ => new ComplexBuffer(array.Count))];

    /// <summary>The power in each of some harmonics.</summary>
    public static double[] OfHarmonics(ArrayState array, int[] numbers)
    {
        var noPhases = new RealBuffer(array.Count);
        WaveformHarmonic[] harmonics = Array.ConvertAll(numbers, _ => array.Waveform.NewHarmonic());
        foreach ((WaveformHarmonic harmonic, int number) in harmonics.Zip(numbers))
            harmonic.Update(number, noPhases, mask: null);

        double[] powers = new double[numbers.Length];
        new PairedPower(array, harmonics).Measure(powers);
        return powers;
    }

    /// <summary>Writes the power in each of the harmonics, and returns that in all the sidebands.</summary>
    public double Measure(Span<double> powers)
    {
        _lineCoupling?.Place();
        array.FillPhasors(_phasor);
        powers.Clear();
        double sidebands = 0;
        for (int n = 0; n < array.Count; n++)
        {
            // The pairs above the diagonal repeat those below it.
            Span<ComplexLanes> pairs = _pairRow.Blocks[..Simd.Blocks(n + 1)];
            FillCouplingRow(n, n + 1);
            FillTriangleRow(n, pairs);
            array.Waveform.CovarianceRow(n, _productRow.Blocks[..pairs.Length]);
            sidebands += SumOfProducts(pairs, _productRow).Real;
            for (int h = 0; h < harmonics.Length; h++)
                powers[h] += SumOfProducts(pairs, harmonics[h].Values).Dot(harmonics[h].Values[n]);
        }

        return sidebands;
    }

    /// <summary>Adds the gradient of a weighted sum of those powers, at the last measurement.</summary>
    public void AddGradient(ReadOnlySpan<double> byPowers, double bySidebands, ArrayGradient gradient)
    {
        for (int n = 0; n < array.Count; n++)
        {
            FillCouplingRow(n, array.Count);
            array.Waveform.CovarianceRow(n, _productRow.Blocks);
            Scale(_productRow, bySidebands);
            for (int h = 0; h < harmonics.Length; h++)
                AddProducts(harmonics[h].Values, byPowers[h] * Complex.Conjugate(harmonics[h].Values[n]));

            AddStaticGradient(n, gradient);
            for (int h = 0; h < harmonics.Length; h++)
                _byValues[h][n] = byPowers[h] * Complex.Conjugate(SumOfProducts(_pairRow.Blocks, harmonics[h].Values));
            Scale(_pairRow, bySidebands);
            array.Waveform.AddCovarianceAdjoint(n, _pairRow.Blocks, gradient.Pulses);
        }

        for (int h = 0; h < harmonics.Length; h++)
            harmonics[h].AddAdjoint(_byValues[h], gradient.Pulses);
    }

    [MethodImpl(Simd.Apart)]
    private static Complex SumOfProducts(ReadOnlySpan<ComplexLanes> pairs, ComplexBuffer factors)
    {
        Span<ComplexLanes> blocks = factors.Blocks;
        ComplexLanes sum = default;
        for (int i = 0; i < pairs.Length; i++)
            sum += pairs[i] * blocks[i];
        return sum.Sum();
    }

    private static void Scale(ComplexBuffer row, double factor) =>
        Simd.Scale(MemoryMarshal.Cast<ComplexLanes, Lanes>(row.Blocks), factor);

    /// <summary>A planar array's elements don't move, so its slopes stay 0.</summary>
    private void FillCouplingRow(int n, int count)
    {
        if (_lineCoupling is not null)
            _lineCoupling.Row(n, count, _couplingRow, _couplingSlopeRow);
        else
            array.Aperture.Plane!.Coupling.Row(n, count, _couplingRow);
    }

    [MethodImpl(Simd.Apart)]
    private void FillTriangleRow(int n, Span<ComplexLanes> pairs)
    {
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<ComplexLanes> phasor = _phasor.Blocks;
        Span<ComplexLanes> coupling = _couplingRow.Blocks;
        var ownWeight = ComplexLanes.All(Complex.Conjugate(_phasor[n]) * array.Amplitude[n]);
        for (int i = 0; i < pairs.Length; i++)
            pairs[i] = phasor[i] * ownWeight * coupling[i] * (amplitude[i] * Simd.TriangleWeights(n, i));
    }

    [MethodImpl(Simd.Apart)]
    private void AddProducts(ComplexBuffer values, Complex factor)
    {
        Span<ComplexLanes> products = _productRow.Blocks;
        Span<ComplexLanes> blocks = values.Blocks;
        var factors = ComplexLanes.All(factor);
        for (int i = 0; i < products.Length; i++)
            products[i] += blocks[i] * factors;
    }

    /// <summary>
    /// Adds the derivatives by one element's weight and position, and leaves its row of pairs doubled. Its row and its
    /// column are alike, so each derivative is twice that of its row.
    /// </summary>
    [MethodImpl(Simd.Apart)]
    private void AddStaticGradient(int n, ArrayGradient gradient)
    {
        Span<Lanes> amplitude = array.Amplitude.Blocks;
        Span<ComplexLanes> products = _productRow.Blocks;
        Span<ComplexLanes> pairs = _pairRow.Blocks;
        double ownAmplitude = array.Amplitude[n];
        var ownPhasor = ComplexLanes.All(2 * Complex.Conjugate(_phasor[n]));
        ComplexLanes byWeight = default;
        Lanes byDistance = Lanes.Zero;
        for (int i = 0; i < amplitude.Length; i++)
        {
            ComplexLanes weights = _phasor.Blocks[i] * ownPhasor * amplitude[i];
            ComplexLanes pair = weights * _couplingRow.Blocks[i];
            byWeight += pair * products[i];
            byDistance += (weights * _couplingSlopeRow.Blocks[i] * products[i]).Re;
            pairs[i] = pair * Simd.All(ownAmplitude);
        }

        double byPhase = ownAmplitude * Math.Tau * Simd.Sum(byWeight.Im);
        gradient.Amplitude[n] += Simd.Sum(byWeight.Re);
        gradient.PhaseTurns[n] += byPhase;

        // The phase that steers an element changes as it moves.
        gradient.Position[n] -= (ownAmplitude * Simd.Sum(byDistance)) + (byPhase * array.Aperture.SteeringU);
    }
}
