using System.Globalization;
using System.Text.RegularExpressions;
using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>The names that people give a design's columns.</summary>
internal static partial class DesignTitles
{
    /// <summary>The header that Chronarray itself writes.</summary>
    public static readonly string[] Written = ["position", "amplitude", "phase_deg", "start", "duration", "subarray"];

    public static readonly Vocabulary Vocabulary = new(
        "a design",
        MeaningOf,
        Written,
        "position,amplitude,phase_deg,start,duration",
        "Choose one with --sheet."
    );

    /// <summary>
    /// The title, or the quantity, of a pulse that is counted from 0. Those after the first have their number, from 2.
    /// </summary>
    public static string OfPulse(string name, int pulse) =>
        pulse == 0 ? name : FormattableString.Invariant($"{name}_{pulse + 1}");

    /// <summary>The pulse, counted from 0, that a column is of.</summary>
    public static int PulseOf(Column column) =>
        NumberedTitle().Match(column.Meaning.Quantity) is { Success: true } found ? NumberIn(found) - 1 : 0;

    private static Meaning? MeaningOf(string title)
    {
        if (Titles.Read(title, QuantityOf) is { } meaning)
            return WithStateResolved(meaning);
        if (NumberedTitle().Match(title) is not { Success: true } found)
            return null;

        Meaning? unnumbered = Titles.Read($"{found.Groups["name"]} {found.Groups["unit"]}", QuantityOf);
        bool isOfAPulse = unnumbered?.Quantity is "start" or "duration" or "end" or "on" or "off" or "state";
        if (!isOfAPulse || NumberIn(found) is < 1 or > SizeLimits.PulsesAPeriod)
            return null;
        return WithStateResolved(unnumbered!) is { } ofPulse
            ? ofPulse with
            {
                Quantity = OfPulse(ofPulse.Quantity, NumberIn(found) - 1),
            }
            : null;
    }

    /// <summary>Only its unit tells a state's level from its phase.</summary>
    private static Meaning? WithStateResolved(Meaning meaning) =>
        meaning switch
        {
            { Quantity: not "state" } => meaning,
            { Unit: Unit.Decibel } => meaning with { Quantity = "state_db" },
            { Unit: Unit.Degree or Unit.Radian } => meaning with { Quantity = "state_deg" },
            _ => null,
        };

    private static int NumberIn(Match found) => int.Parse(found.Groups["number"].Value, CultureInfo.InvariantCulture);

    /// <summary>As in start_2, "Duration 2 (ns)" or state_deg_2.</summary>
    [GeneratedRegex("^(?<name>[^0-9]{1,40})(?<number>[0-9]{1,2})(?<unit>[^0-9]{0,40})$")]
    private static partial Regex NumberedTitle();

    /// <summary>"on" and "off" are the names that may mean an instant or a length of time.</summary>
    private static string? QuantityOf(string name) =>
        name switch
        {
            "position"
            or "positions"
            or "pos"
            or "x"
            or "xn"
            or "xpos"
            or "posx"
            or "xposition"
            or "positionx"
            or "xcoordinate"
            or "xlocation"
            or "location"
            or "coordinate" => "position",
            "y" or "yn" or "ypos" or "posy" or "yposition" or "positiony" or "ycoordinate" or "ylocation" =>
                "position_y",
            "z" or "zn" or "zpos" or "posz" or "zposition" or "positionz" or "zcoordinate" or "zlocation" =>
                "position_z",
            "amplitude"
            or "amplitudes"
            or "amp"
            or "ampl"
            or "a"
            or "an"
            or "w"
            or "wn"
            or "in"
            or "weight"
            or "weights"
            or "magnitude"
            or "mag"
            or "gain"
            or "excitation"
            or "excitationamplitude"
            or "amplitudeweight"
            or "taper"
            or "current" => "amplitude",
            "attenuation" or "atten" or "att" => "attenuation",
            "phase" or "phases" or "phi" or "varphi" or "phaseshift" or "excitationphase" => "phase",
            "start"
            or "starttime"
            or "startinstant"
            or "startinginstant"
            or "tstart"
            or "pulsestart"
            or "oninstant"
            or "switchoninstant"
            or "turnoninstant"
            or "delay"
            or "pulseshift"
            or "timeshift" => "start",
            "duration"
            or "durations"
            or "dur"
            or "tau"
            or "taun"
            or "width"
            or "pulsewidth"
            or "pulselength"
            or "pulseduration"
            or "onduration"
            or "ontimeduration"
            or "switchonduration"
            or "switchontimeduration"
            or "duty"
            or "dutycycle" => "duration",
            "end"
            or "stop"
            or "endtime"
            or "stoptime"
            or "tend"
            or "tstop"
            or "pulseend"
            or "offinstant"
            or "switchoffinstant"
            or "turnoffinstant" => "end",
            "on" or "ton" or "tauon" or "ontime" or "switchon" or "switchontime" or "turnon" => "on",
            "off" or "toff" or "tauoff" or "offtime" or "switchoff" or "switchofftime" or "turnoff" => "off",
            "state" or "statephase" or "statelevel" => "state",
            "subarray" or "port" or "feed" or "feedport" => "subarray",
            _ => null,
        };
}
