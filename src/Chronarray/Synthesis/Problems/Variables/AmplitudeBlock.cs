using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The static amplitudes, as attenuations below the largest.</summary>
internal sealed class AmplitudeBlock : VariableBlock
{
    private readonly double _maxDrr;
    private readonly IReadOnlyList<double>? _given;

    public AmplitudeBlock(DesignTask task, VariableList variables)
    {
        ArraySpec array = task.Spec.Array;
        _maxDrr = array.MaxDrr;
        _given = array.Amplitudes;
        double largestGiven = _given?.Max() ?? 1;
        Attenuation = variables.Add(
            array.Elements,
            n => _given is null ? new Interval(0, 1 - (1 / _maxDrr)) : Interval.Exactly(1 - (_given[n] / largestGiven)),
            array.Symmetric
        );
        bool ratioIsAGoal = task.Goal.Any(term => term.Figure == Figure.AmplitudeRatio);
        LogRatio = variables.AddOne(new Interval(ratioIsAGoal ? 0 : Math.Log(_maxDrr), Math.Log(_maxDrr)));
    }

    /// <summary>1 − amplitude, at the spec's whole amplitude ratio.</summary>
    public VariableRun Attenuation { get; }

    /// <summary>
    /// The logarithm of the amplitude ratio in use, which scales every attenuation. It is free only when the goal
    /// lowers it.
    /// </summary>
    public VariableRun LogRatio { get; }

    public override bool Changes => Attenuation.Count > 0;

    public override IEnumerable<NaturalRun> NaturalRuns => [new(Attenuation, IsComplement: true)];

    /// <summary>The amplitudes to write in a design, as given, or else with the largest equal to 1.</summary>
    public double[] AmplitudesOf(ArrayState array)
    {
        if (_given is not null)
            return [.. _given];

        double[] amplitudes = array.Amplitude.Values.ToArray();
        double largest = amplitudes.Max();
        return Array.ConvertAll(amplitudes, amplitude => Math.Max(amplitude / largest, 1 / _maxDrr));
    }

    [MethodImpl(Simd.Kernel)]
    public override void Decode(RealBuffer x, byte[] ports, ArrayState array)
    {
        Attenuation.Read(x, array.Amplitude);
        double share = ShareInUse(x);
        foreach (ref double value in array.Amplitude.Values)
            value = 1 - (share * value);
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddGradient(RealBuffer x, byte[] ports, ArrayGradient byArray, Span<double> gradient)
    {
        if (LogRatio.Count > 0)
        {
            double shareSlope = Math.Exp(-x[LogRatio.First]) / Attenuation.Range.Max;
            for (int n = 0; n < Attenuation.Items; n++)
                gradient[LogRatio.First] -= byArray.Amplitude[n] * Attenuation.Get(x, n) * shareSlope;
        }

        Simd.Scale(byArray.Amplitude.Blocks, -ShareInUse(x));
        Attenuation.AddGradient(byArray.Amplitude, gradient);
    }

    public override void Encode(ArrayState design, Candidate candidate)
    {
        double largest = Math.Max(design.Amplitude.Values.ToArray().Max(), double.Epsilon);
        LogRatio.Set(candidate.X, 0, LogRatio.Range.Max);
        for (int n = 0; n < design.Count; n++)
            Attenuation.Set(candidate.X, n, 1 - (design.Amplitude[n] / largest));
    }

    /// <summary>The amplitudes take as much of the taper as their ratio allows.</summary>
    public override void Draw(Candidate candidate, StartSketch sketch, ArrayState array, RandomStream random)
    {
        LogRatio.Set(candidate.X, 0, LogRatio.Range.Max * (sketch.IsPlain ? 1 : random.Between(0.5, 1)));
        for (int n = 0; n < sketch.Taper.Length; n++)
            Attenuation.Set(candidate.X, n, 1 - sketch.Taper[n]);
    }

    public override void Swap(RealBuffer x, int first, int second) => SwapIn(Attenuation, x, first, second);

    /// <summary>The share of the spec's range of attenuation that is in use.</summary>
    private double ShareInUse(RealBuffer x) =>
        LogRatio.Count == 0 ? 1 : (1 - Math.Exp(-x[LogRatio.First])) / Attenuation.Range.Max;
}
