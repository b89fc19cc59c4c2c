namespace Chronarray.Numerics;

/// <summary>A local maximum of |F|² over a plane.</summary>
internal readonly record struct PlaneTop(double U, double V, double Power)
{
    private const int MostSteps = 200;

    /// <summary>
    /// Climbs by Newton steps in a trust region, which also gets off a saddle and along a ridge. It stops where it
    /// leaves the unit disc by more than a stride.
    /// </summary>
    /// <param name="field">The function.</param>
    /// <param name="u">Where to begin.</param>
    /// <param name="v">The same in the second variable.</param>
    /// <param name="stride">The longest step, which must be well under a lobe's width.</param>
    /// <param name="leastGain">It stops where a step would add less than this share of the power.</param>
    [MethodImpl(Simd.Kernel)]
    public static PlaneTop Climb(IPlaneField field, double u, double v, double stride, double leastGain)
    {
        PlanePoint point = field.At(u, v);
        double radius = stride;
        double farthestSquared = (1 + stride) * (1 + stride);
        for (int step = 0; step < MostSteps && (u * u) + (v * v) < farthestSquared; step++)
        {
            (double du, double dv, double gain) = StepUphill(point, radius);
            if (!(gain > leastGain * point.Power))
                break;

            PlanePoint next = field.At(u + du, v + dv);
            if (next.Power <= point.Power)
            {
                radius = double.Hypot(du, dv) / 4;
                continue;
            }

            u += du;
            v += dv;
            point = next;
            radius = Math.Min(stride, 2 * radius);
        }

        return new PlaneTop(u, v, point.Power);
    }

    /// <summary>
    /// Solves (λ − H)·step = gradient, for the Hessian H of the power. The shift λ is the least that keeps the step
    /// within the radius, so near a top it is 0 and the step is Newton's.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static (double U, double V, double Gain) StepUphill(in PlanePoint point, double radius)
    {
        double byU = 2 * point.Value.Dot(point.ByU);
        double byV = 2 * point.Value.Dot(point.ByV);
        double byUU = 2 * (point.ByU.SquaredMagnitude() + point.Value.Dot(point.ByUU));
        double byUV = 2 * (point.ByU.Dot(point.ByV) + point.Value.Dot(point.ByUV));
        double byVV = 2 * (point.ByV.SquaredMagnitude() + point.Value.Dot(point.ByVV));

        double halfDifference = (byUU - byVV) / 2;
        double largestEigenvalue = ((byUU + byVV) / 2) + Math.Sqrt((halfDifference * halfDifference) + (byUV * byUV));
        double steepness = Math.Sqrt((byU * byU) + (byV * byV));
        double shift = Math.Max(0, largestEigenvalue + (steepness / radius));

        double determinant = ((shift - byUU) * (shift - byVV)) - (byUV * byUV);
        double du = (((shift - byVV) * byU) + (byUV * byV)) / determinant;
        double dv = (((shift - byUU) * byV) + (byUV * byU)) / determinant;
        return determinant > 0 ? (du, dv, ((byU * du) + (byV * dv)) / 2) : default;
    }
}
