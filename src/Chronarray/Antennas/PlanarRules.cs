using static System.FormattableString;
using static Chronarray.KeyCheck;

namespace Chronarray.Antennas;

/// <summary>What an array that is seen on the disc or round the horizon may be: its size, and its elements.</summary>
internal static class PlanarRules
{
    public const int MostElements = 40_000;

    /// <summary>Along x and along y. The samples of a pattern grow with the product of the two.</summary>
    public const double WidestWavelengths = 120;

    // Elements that each have a pattern of their own allow no FFT, and every pair needs an integral over the sphere.
    public const int MostOwnPatterns = 256;
    public const double WidestWithOwnPatterns = 20;

    /// <exception cref="InputException">With the key of the spec that is at fault.</exception>
    public static void Check(Hardware hardware, ArrayView view, int elements, double widthWavelengths)
    {
        Refuse(
            hardware.FacesOutwards && view != ArrayView.Horizon,
            "array.facing",
            "is \"outwards\", which is for an array that looks round its own plane. Add view = \"horizon\"."
        );
        if (view == ArrayView.Line)
            return;

        CheckSize(elements, widthWavelengths, MostElements, WidestWavelengths, "A planar array");
        CheckPattern(hardware, view);
        bool patternsDiffer =
            hardware.Pattern.Kind == ElementKind.Embedded
            || (hardware.FacesOutwards && hardware.Pattern.Kind != ElementKind.Isotropic);
        if (patternsDiffer)
        {
            const string subject = "With embedded patterns, or elements that face outwards, a planar array";
            CheckSize(elements, widthWavelengths, MostOwnPatterns, WidestWithOwnPatterns, subject);
        }
    }

    public static void CheckSize(int elements, double widthWavelengths) =>
        CheckSize(elements, widthWavelengths, MostElements, WidestWavelengths, "A planar array");

    private static void CheckSize(int elements, double widthWavelengths, int most, double widest, string subject)
    {
        if (elements > most || widthWavelengths > widest)
        {
            string message =
                Invariant($"{subject} may have up to {most} elements, ")
                + Invariant($"and be up to {widest} wavelengths across. ")
                + Invariant(
                    $"This one has {elements}, and is {widthWavelengths:G6} across. Check the unit of its lengths."
                );
            throw new InputException(message) { Key = "array.elements" };
        }
    }

    private static void CheckPattern(Hardware hardware, ArrayView view)
    {
        const string key = "element.pattern";
        ElementPattern pattern = hardware.Pattern;
        Refuse(
            pattern.Kind is ElementKind.Measured or ElementKind.Embedded && !pattern.HasSphere,
            key,
            "is known along one cut only, but a planar array needs every direction. Give a file with the whole sphere."
        );
        Refuse(
            view == ArrayView.Horizon && pattern.Kind == ElementKind.Cosine && !hardware.FacesOutwards,
            key,
            "is a cosine, which radiates nothing along the horizon. Add facing = \"outwards\" under [array]."
        );
        Refuse(
            hardware.FacesOutwards && pattern.Kind == ElementKind.Embedded,
            key,
            "is embedded, so each element's own pattern already says which way it faces. Remove facing."
        );
        Refuse(
            hardware.FacesOutwards && pattern.Kind == ElementKind.CollinearDipole,
            key,
            "is a collinear dipole. Turned round a ring, those differ in polarisation, and their fields don't simply "
                + "add. Use parallel_dipole, which stands upright, or give embedded patterns."
        );
    }
}
