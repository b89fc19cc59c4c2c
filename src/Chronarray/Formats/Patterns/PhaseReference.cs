namespace Chronarray.Formats.Patterns;

/// <summary>Refers embedded patterns' phases to each element's own position.</summary>
internal static class PhaseReference
{
    private const double UsualSpacing = 0.5,
        ClearlyMoreAlike = 0.25;

    /// <exception cref="InputException">The spacing is needed, or the phases are plainly referred to another point than the one stated.</exception>
    public static Complex[][] ToOwnPositions(
        Complex[][] fields,
        double[] anglesDeg,
        PatternPhase phase,
        double? spacingWavelengths
    )
    {
        if (phase != PatternPhase.Element && spacingWavelengths is not (> 0 and <= SizeLimits.ApertureWavelengths))
        {
            throw new InputException(
                "Phases that are referred to one point of the array need a fixed spacing. Give one, or refer each element's phases to its own position."
            );
        }

        double origin = phase == PatternPhase.Centre ? (fields.Length - 1) / 2.0 : 0,
            spacing = spacingWavelengths ?? UsualSpacing;
        Complex[][] moved =
        [
            .. fields.Select(
                (own, n) =>
                    own.Select(
                            (field, k) =>
                                field
                                * Complex.FromPolarCoordinates(
                                    1,
                                    -2 * Math.PI * (n - origin) * spacing * double.SinPi(anglesDeg[k] / 180)
                                )
                        )
                        .ToArray()
            ),
        ];

        // Referred to their own positions, neighbours' patterns are much alike. The wrong reference would count each position twice, or not at all.
        double gain = Likeness(moved, anglesDeg) - Likeness(fields, anglesDeg);
        if (phase == PatternPhase.Element)
        {
            return gain > ClearlyMoreAlike
                ? throw new InputException(
                    "The phases change from element to element as if referred to one point of the array. Set phase_reference to \"first\" or \"centre\"."
                )
                : fields;
        }

        return gain < -ClearlyMoreAlike
            ? throw new InputException(
                "The phases do not change from element to element as their positions would make them. Set phase_reference to \"element\", or check the spacing and the elements' order."
            )
            : moved;
    }

    /// <summary>The correlation of neighbours' patterns in front of the array, from 0 to 1.</summary>
    private static double Likeness(Complex[][] fields, double[] anglesDeg)
    {
        double shared = 0,
            most = 0;
        for (int n = 1; n < fields.Length; n++)
        {
            Complex sum = 0;
            for (int k = 0; k < anglesDeg.Length; k++)
            {
                Complex product = Math.Abs(anglesDeg[k]) <= 90 ? fields[n][k] * Complex.Conjugate(fields[n - 1][k]) : 0;
                sum += product;
                most += product.Magnitude;
            }

            shared += sum.Magnitude;
        }

        return shared / most;
    }
}
