using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>An attenuator, with a whole number of equal steps in dB below the largest amplitude.</summary>
internal sealed class AmplitudeControl(VariableRun attenuation, ArraySpec array)
    : RunControl(attenuation, array.AttenuatorStepDb is not null)
{
    private readonly double _nepersPerStep = NepersPerStep(array);
    private readonly double _deepestStep = DeepestStep(array);

    /// <summary>The amplitude ratio that the steps within the spec's can reach.</summary>
    public static double RatioOnSteps(ArraySpec array) =>
        array.AttenuatorStepDb is null ? array.MaxDrr : Math.Exp(DeepestStep(array) * NepersPerStep(array));

    /// <summary>The amplitude so many steps below the one nearest a value.</summary>
    public double Amplitude(double near, int stepsDown = 0)
    {
        double step = Math.Round(-Math.Log(near) / _nepersPerStep) + stepsDown;
        return Math.Exp(-_nepersPerStep * Math.Clamp(step, 0, _deepestStep));
    }

    public override double StepFrom(PlacedCandidate at, int element, int steps) =>
        1 - Amplitude(1 - Run.Get(at.X, element), steps);

    private static double NepersPerStep(ArraySpec array) => (array.AttenuatorStepDb ?? 0) / Units.DbPerNeper;

    private static double DeepestStep(ArraySpec array) =>
        array.AttenuatorStepDb is null ? 0 : Math.Floor((Math.Log(array.MaxDrr) / NepersPerStep(array)) + OnStep);
}
