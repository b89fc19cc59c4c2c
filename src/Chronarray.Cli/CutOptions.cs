using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Reports.Charts;

namespace Chronarray.Cli;

/// <summary>The options of the plot command that say how a planar array's patterns are cut and seen.</summary>
internal sealed class CutOptions
{
    private const int MostCuts = 36;

    /// <summary>A cut's file name has its angle to this many places.</summary>
    private const int HeadingPlaces = 3;

    private readonly Option<string> _phis = new("--phi")
    {
        HelpName = "LIST",
        Description =
            "Cut a planar array's patterns at these φ, such as 0,45. Default: along x and y through each beam.",
    };

    private readonly Option<string> _through = new("--through")
    {
        HelpName = "THETA,PHI|beam",
        Description = "The direction that the cuts pass. Default: each beam, but broadside with --phi.",
    };

    private readonly Option<string> _eye = new("--eye")
    {
        HelpName = "AZIMUTH,ELEVATION",
        Description = "Where a 3-D pattern is seen from, in degrees. Default: -60,25.",
    };

    public Option<string>[] All => [_phis, _through, _eye];

    /// <summary>Some choices, with those of these options added.</summary>
    public ChartChoices Read(ParseResult parsed, ChartChoices choices)
    {
        double[] phisDeg = parsed.AnglesDeg(_phis, $"up to {MostCuts} angles from -360 to 360, such as 0,45", angles =>
            angles.Length <= MostCuts
        ) ?? [];
        double[]? eyeDeg = parsed.AnglesDeg(
            _eye,
            "an azimuth, a comma and an elevation from -90 to 90, such as 30,20",
            angles => angles is [_, >= -90 and <= 90]
        );
        return choices with
        {
            CutHeadingsDeg = [.. phisDeg.Select(phiDeg => Math.Round(phiDeg, HeadingPlaces) + 0.0).Distinct()],
            CutsThrough = ReadThrough(parsed),
            Eye = eyeDeg is null ? choices.Eye : new Eye(eyeDeg[0], eyeDeg[1]),
        };
    }

    /// <summary>Refuses an option that none of the designs has a use for.</summary>
    public void CheckAgainst(ParseResult parsed, Gallery gallery)
    {
        Option<string>? cut = Array.Find([_phis, _through], option => parsed.GetValue(option) is not null);
        if (cut is not null && !gallery.Has(ArrayView.Disc))
        {
            throw new InputException(
                $"{cut.Name} cuts the patterns of a planar design that looks at the half-space in front, "
                    + "but no source is one. Leave it out."
            );
        }

        if (
            gallery.Choices is { CutsThrough: { } through } choices
            && choices.CutHeadingsDeg.Any(headingDeg => !new StraightCut(through, headingDeg).CrossesTheDisc)
        )
        {
            throw new InputException(
                "A cut only grazes the edge of visible space. Change --phi, or move --through inward."
            );
        }

        if (parsed.GetValue(_eye) is not null && !gallery.Has(ArrayView.Disc) && !gallery.Has(ArrayView.Horizon))
        {
            throw new InputException(
                $"{_eye.Name} turns a planar design's 3-D pattern, but no source is one. Leave it out."
            );
        }
    }

    /// <summary>Null for each beam.</summary>
    private Direction? ReadThrough(ParseResult parsed)
    {
        if (parsed.GetValue(_through) is not { } text)
            return parsed.GetValue(_phis) is null ? null : default(Direction);
        if (Spelling.Canonical(text) == "beam")
            return null;

        const string Wanted = "beam, or θ from -90 to 90, a comma and φ, such as 30,45";
        double[] anglesDeg = parsed.AnglesDeg(_through, Wanted, angles => angles is [>= -90 and <= 90, _])!;
        return Direction.Of(anglesDeg[0], anglesDeg[1]);
    }
}
