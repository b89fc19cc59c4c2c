using Chronarray.Numerics;

namespace Chronarray.Antennas;

/// <summary>
/// Several pulses a period, each in a state of its own. A real switch goes from each state to the next in a straight
/// line. All its changes take one time, the longer of its rise and its fall, so that it never passes more than it is
/// fed. Each state's path leaks while it is not chosen.
/// </summary>
internal sealed class SequenceWaveform : Waveform
{
    /// <summary>By pulse, the magnitude of each element's state.</summary>
    private readonly RealBuffer[] _magnitudes;

    /// <param name="states">By element, the state of each pulse.</param>
    /// <param name="response">The switches.</param>
    public SequenceWaveform(IReadOnlyList<IReadOnlyList<SwitchState>> states, SwitchResponse response)
        : base(states.Count, states[0].Count)
    {
        EdgeTime = Math.Max(response.Rise, response.Fall);
        double leakage = response.LeakageDb is { } levelDb ? Units.Ratio(levelDb) : 0;
        Gains = [.. Pulses.Select(_ => new ComplexBuffer(Count))];
        _magnitudes = [.. Pulses.Select(_ => new RealBuffer(Count))];
        Leaked = new ComplexBuffer(Count);
        for (int n = 0; n < Count; n++)
        {
            for (int k = 0; k < Pulses.Length; k++)
            {
                Gains[k][n] = (1 - leakage) * states[n][k].Gain;
                _magnitudes[k][n] = Gains[k][n].Magnitude;
            }

            if (leakage > 0)
                Leaked[n] = leakage * states[n].Select(state => state.Gain).Distinct().Aggregate(Complex.Add);
        }
    }

    /// <summary>By pulse, how much more each switch passes in its state than when off.</summary>
    public ComplexBuffer[] Gains { get; }

    /// <summary>What each switch passes when off.</summary>
    public ComplexBuffer Leaked { get; }

    /// <summary>How long a change of state takes, in periods.</summary>
    public double EdgeTime { get; }

    public override WaveformHarmonic NewHarmonic() => new SequenceHarmonic(this);

    [MethodImpl(Simd.Kernel)]
    public override double TailBound(int harmonic, RealBuffer amplitudes, RealBuffer? mask)
    {
        double ofEdges = 1 / (Math.PI * harmonic);
        Lanes sum = Lanes.Zero;
        for (int k = 0; k < Pulses.Length; k++)
        {
            Span<Lanes> duration = Pulses[k].Duration.Blocks;
            for (int i = 0; i < duration.Length; i++)
            {
                Lanes shorter = Vector512.MinNative(duration[i], Lanes.One - duration[i]);
                Lanes bound = Vector512.MinNative(shorter, Simd.All(ofEdges)) * _magnitudes[k].Blocks[i];
                sum += bound * amplitudes.Blocks[i] * (mask is null ? Lanes.One : mask.Blocks[i]);
            }
        }

        return Simd.Sum(sum) * Math.Min(1, ofEdges / EdgeTime);
    }

    [MethodImpl(Simd.Kernel)]
    public override void Moments(RealBuffer carrierPowers, RealBuffer variances)
    {
        for (int i = 0; i < variances.Blocks.Length; i++)
        {
            ComplexLanes mean = MeanOfPulses(i);
            carrierPowers.Blocks[i] = (mean + Leaked.Blocks[i]).SquaredMagnitude();
            variances.Blocks[i] = EdgeTime > 0 ? RampedVariance(i) : MeanSquareOfPulses(i) - mean.SquaredMagnitude();
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddMomentAdjoint(RealBuffer byCarrierPowers, RealBuffer byVariances, PulseColumns[] gradient)
    {
        for (int i = 0; i < byVariances.Blocks.Length; i++)
        {
            ComplexLanes mean = MeanOfPulses(i);
            Lanes byVariance = byVariances.Blocks[i];
            for (int k = 0; k < Pulses.Length; k++)
            {
                ComplexLanes gain = Gains[k].Blocks[i];
                ref Lanes byDuration = ref gradient[k].Duration.Blocks[i];
                byDuration += byCarrierPowers.Blocks[i] * gain.Dot(mean + Leaked.Blocks[i]) * 2;
                if (EdgeTime == 0)
                {
                    byDuration += byVariance * (gain.SquaredMagnitude() - (gain.Dot(mean) * 2));
                    continue;
                }

                // A pulse stands on both sides of its switch's covariance with itself.
                for (int other = 0; other < Pulses.Length; other++)
                {
                    (Lanes durationSlope, Lanes centreSlope) = EdgePairs.Slopes(
                        EdgesOf(k, i),
                        EdgesOf(other, i),
                        EdgeTime
                    );
                    Lanes weight = byVariance * gain.Dot(Gains[other].Blocks[i]) * 2;
                    byDuration += weight * durationSlope;
                    gradient[k].Centre.Blocks[i] += weight * centreSlope;
                }
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void CovarianceRow(int element, Span<ComplexLanes> row)
    {
        row.Clear();
        for (int k = 0; k < Pulses.Length; k++)
        {
            Edges own = EdgesOfOne(k, element);
            var ownGain = ComplexLanes.All(Complex.Conjugate(Gains[k][element]));
            for (int other = 0; other < Pulses.Length; other++)
            {
                for (int i = 0; i < row.Length; i++)
                    row[i] += ownGain * Gains[other].Blocks[i] * EdgePairs.Covariance(own, EdgesOf(other, i), EdgeTime);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddCovarianceAdjoint(int element, ReadOnlySpan<ComplexLanes> byRow, PulseColumns[] gradient)
    {
        for (int k = 0; k < Pulses.Length; k++)
        {
            Edges own = EdgesOfOne(k, element);
            var ownGain = ComplexLanes.All(Complex.Conjugate(Gains[k][element]));
            Lanes byDuration = Lanes.Zero;
            Lanes byCentre = Lanes.Zero;
            for (int other = 0; other < Pulses.Length; other++)
            {
                for (int i = 0; i < byRow.Length; i++)
                {
                    (Lanes durationSlope, Lanes centreSlope) = EdgePairs.Slopes(own, EdgesOf(other, i), EdgeTime);
                    Lanes weight = (byRow[i] * ownGain * Gains[other].Blocks[i]).Re;
                    byDuration += weight * durationSlope;
                    byCentre += weight * centreSlope;
                }
            }

            gradient[k].Duration[element] += Simd.Sum(byDuration);
            gradient[k].Centre[element] += Simd.Sum(byCentre);
        }
    }

    public override List<Corner> Corners()
    {
        List<Corner> corners = [];
        for (int k = 0; k < Pulses.Length; k++)
        {
            for (int n = 0; n < Count; n++)
            {
                double duration = Pulses[k].Duration[n];
                if (duration is 0 or 1)
                    continue;
                Corner.AddRamp(n, Pulses[k].Centre[n] - (duration / 2), EdgeTime, Gains[k][n], corners);
                Corner.AddRamp(n, Pulses[k].Centre[n] + (duration / 2), EdgeTime, -Gains[k][n], corners);
            }
        }

        return corners;
    }

    private Edges EdgesOf(int pulse, int block) =>
        Edges.Round(Pulses[pulse].Centre.Blocks[block], Pulses[pulse].Duration.Blocks[block]);

    private Edges EdgesOfOne(int pulse, int element) =>
        Edges.Round(Simd.All(Pulses[pulse].Centre[element]), Simd.All(Pulses[pulse].Duration[element]));

    [MethodImpl(Simd.Apart)]
    private ComplexLanes MeanOfPulses(int block)
    {
        ComplexLanes mean = default;
        for (int k = 0; k < Pulses.Length; k++)
            mean += Gains[k].Blocks[block] * Pulses[k].Duration.Blocks[block];
        return mean;
    }

    [MethodImpl(Simd.Apart)]
    private Lanes MeanSquareOfPulses(int block)
    {
        Lanes sum = Lanes.Zero;
        for (int k = 0; k < Pulses.Length; k++)
            sum += Gains[k].Blocks[block].SquaredMagnitude() * Pulses[k].Duration.Blocks[block];
        return sum;
    }

    [MethodImpl(Simd.Apart)]
    private Lanes RampedVariance(int block)
    {
        Lanes sum = Lanes.Zero;
        for (int k = 0; k < Pulses.Length; k++)
        {
            for (int other = 0; other <= k; other++)
            {
                Lanes covariance = EdgePairs.Covariance(EdgesOf(k, block), EdgesOf(other, block), EdgeTime);
                sum += Gains[k].Blocks[block].Dot(Gains[other].Blocks[block]) * covariance * (other == k ? 1 : 2);
            }
        }

        return sum;
    }
}
