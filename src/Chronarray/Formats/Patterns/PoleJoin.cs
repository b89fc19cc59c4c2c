using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Formats.Patterns;

/// <summary>
/// Eθ and Eφ change sign between the two halves of a cut through a pole. Where a file has joined them without that, the
/// phase jumps by half a turn, as no real field's does.
/// </summary>
internal static class PoleJoin
{
    /// <summary>A field above this share of its peak is not in a null, where a phase may well jump.</summary>
    private const double Strong = 0.3;

    /// <summary>cos 150° and cos 60°: a jump, and a step that a smooth field could take.</summary>
    private const double JumpCosine = -0.866;
    private const double SmoothCosine = 0.5;

    /// <summary>Undoes a jump that all elements have at broadside, and refuses any other.</summary>
    public static void MendCuts(Complex[][] fields, double[] anglesDeg, Source source)
    {
        int[] jumps = Array.ConvertAll(fields, own => FirstJump(own, anglesDeg));
        int first = Array.FindIndex(jumps, k => k >= 0);
        if (first < 0)
            return;

        int after = jumps[first];
        bool isAtBroadside = anglesDeg[after - 1] <= 0 && anglesDeg[after] >= 0;
        if (isAtBroadside && fields.All(own => own[after].Dot(own[after - 1]) <= 0))
        {
            foreach (Complex[] own in fields)
            {
                for (int k = 0; k < after; k++)
                    own[k] = -own[k];
            }

            source.Note(
                "The phase jumps by 180° at broadside, as it does where the halves of a cut are joined at a "
                    + "pole without "
                    + "a change of sign. The half at negative angles is negated."
            );
            MendCuts(fields, anglesDeg, source);
            return;
        }

        throw source.Error(
            Invariant($"The phase of element {first + 1} jumps by 180° between {anglesDeg[after - 1]} and ")
                + Invariant($"{anglesDeg[after]} degrees, ")
                + "where its field is strong. If two halves of a cut meet there, negate one. "
                + "Better, give the solver's own file."
        );
    }

    /// <summary>
    /// At a negative θ, the unit vectors go on smoothly through the pole. Some programs give those of (−θ, φ + 180°)
    /// instead.
    /// </summary>
    public static void MendSpheres(List<FarField> ports, Source source)
    {
        FarField port = ports[0];
        double nearestDeg = port.ThetaDeg.Where(deg => deg < -1e-6).DefaultIfEmpty(0).Max();
        if (port.Split is not null || nearestDeg is 0 or < -SphereGrid.WidestThetaStepDeg)
            return;

        // The first samples on either side of the pole are compared, on each meridian.
        IEnumerable<int> Ring(double thetaDeg) =>
            Enumerable.Range(0, port.Count).Where(k => Math.Abs(port.ThetaDeg[k] - thetaDeg) < 1e-6);
        double likeness = 0;
        double power = 0;
        foreach (
            (int a, int b) in Ring(nearestDeg)
                .Zip(Ring(-nearestDeg))
                .Where(pair => port.PhiDeg[pair.First] == port.PhiDeg[pair.Second])
        )
        {
            likeness += port.First[a].Dot(port.First[b]) + port.Second[a].Dot(port.Second[b]);
            power += port.PowerAt(a);
        }

        // A monopole's field truly changes sign there, through its null.
        double atPole = Ring(0).Sum(port.PowerAt);
        if (likeness >= JumpCosine * power || atPole < 0.5 * power)
            return;

        foreach (FarField each in ports)
        {
            foreach (int k in Enumerable.Range(0, each.Count).Where(k => each.ThetaDeg[k] < -1e-6))
                (each.First[k], each.Second[k]) = (-each.First[k], -each.Second[k]);
        }

        source.Note("The phase jumps by 180° at θ = 0, so the fields at negative θ are negated.");
    }

    /// <summary>The index of the angle after the first jump in front; −1 if there is none.</summary>
    private static int FirstJump(Complex[] field, double[] anglesDeg)
    {
        double least = Strong * field.Max(Complex.Abs);
        for (int k = 2; k < field.Length - 1; k++)
        {
            // Beside a true null the field grows as fast as it crosses 0. Beside a jump it is level.
            bool isLevel =
                (field[k + 1] - field[k]).Magnitude + (field[k - 1] - field[k - 2]).Magnitude
                < 0.5 * (field[k] - field[k - 1]).Magnitude;
            bool isStrong = Math.Min(field[k - 1].Magnitude, field[k].Magnitude) > least;
            if (
                Math.Abs(anglesDeg[k]) < 90
                && isStrong
                && isLevel
                && Turn(k) < JumpCosine
                && Math.Min(Turn(k - 1), Turn(k + 1)) > SmoothCosine
            )
            {
                return k;
            }
        }

        return -1;

        double Turn(int k) => field[k].Dot(field[k - 1]) / (field[k].Magnitude * field[k - 1].Magnitude);
    }
}
