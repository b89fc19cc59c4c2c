using Chronarray.Antennas;
using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// Puts the ports' spheres on the coarsest grid of the array's own that follows them, since results store it.
/// </summary>
internal sealed class SphereKeeper(FieldView view, Polarisation polarisation, SphereGrid grid, double peakField)
{
    /// <summary>The root-mean-square error that is allowed, as a share of the peak.</summary>
    private const double Tolerance = 2e-4;

    /// <summary>An error above this is worth a remark.</summary>
    private const double Remarkable = 1e-3;

    private const int TrialDirections = 2000;

    /// <summary>Steps of 5°, 4°, 3°, 2° and 1°.</summary>
    private static readonly int[] StepCounts = [36, 45, 60, 90, 180];

    public ElementSphere Keep(Source source)
    {
        // A grid much finer than the file's would follow only the kinks of its interpolation.
        int[] allowed = Array.FindAll(StepCounts, steps =>
            SphereSamples.DirectionsAt(steps) * view.Count <= SizeLimits.SphereValues
            && steps <= Math.Max(90, 180 / grid.ThetaStepDeg) + 1
        );
        FieldView few = view.OfAFew();
        int chosen = allowed[^1];
        double error = 0;
        foreach (int steps in allowed)
        {
            (chosen, error) = (steps, ErrorOf(Sample(few, steps), few));
            if (error <= Tolerance)
                break;
        }

        if (error > Remarkable && view.Count > 1)
        {
            source.Note(
                Invariant($"The spheres are kept in steps of {180 / chosen}°, with an error of {100 * error:0.0#} % ")
                    + "of the peak (rms)."
            );
        }

        return new ElementSphere(Sample(view, chosen));
    }

    /// <summary>On the scale where the cut peaks at 1. Only the size of a pattern that all share matters.</summary>
    private PolarPair FieldOf((Complex First, Complex Second) components)
    {
        (Complex co, Complex cross) = polarisation.Of(components);
        return view.Count == 1
            ? new PolarPair(co.Magnitude / peakField, cross.Magnitude / peakField)
            : new PolarPair(co / peakField, cross / peakField);
    }

    private SphereSamples Sample(FieldView ports, int steps)
    {
        int directions = (int)SphereSamples.DirectionsAt(steps);
        float[] parts = new float[directions * ports.Count * SphereSamples.Parts];
        Parallel.For(0, directions, index =>
        {
            (double u, double v, double w) = SphereSamples.DirectionOf(index, steps);
            int at = index * ports.Count * SphereSamples.Parts;
            foreach ((Complex, Complex) components in ports.Towards(ports.Frame.InFile(u, v, w), goesOnBelow: true))
            {
                (Complex co, Complex cross) = FieldOf(components);
                parts[at++] = (float)co.Real;
                parts[at++] = (float)co.Imaginary;
                parts[at++] = (float)cross.Real;
                parts[at++] = (float)cross.Imaginary;
            }
        });

        ArrayFrame frame = ports.Frame;
        (double, double, double) up = grid.IsHalf ? (frame.Axis.Z, frame.Across.Z, frame.Broadside.Z) : default;
        return SphereSamples.Of(ports.Count, steps, parts, peakField, up);
    }

    private double ErrorOf(SphereSamples samples, FieldView ports)
    {
        double sum = 0;
        foreach ((double u, double v, double w) in FieldView.EvenDirections(TrialDirections))
        {
            SphereSamples.Place place = samples.Locate(u, v, w);
            foreach ((int n, (Complex, Complex) components) in ports.Towards(ports.Frame.InFile(u, v, w)).Index())
                sum += ((samples.At(place, n).Co / peakField) - FieldOf(components).Co).SquaredMagnitude();
        }

        return Math.Sqrt(sum / (TrialDirections * ports.Count));
    }
}
