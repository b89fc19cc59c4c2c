using Chronarray.Formats.Tables;

namespace Chronarray.Formats.Designs;

/// <summary>The names that people give a design's columns.</summary>
internal static class DesignTitles
{
    /// <summary>The header that Chronarray itself writes.</summary>
    public static readonly string[] Written = ["position", "amplitude", "phase_deg", "start", "duration", "subarray"];

    public static readonly Vocabulary Vocabulary = new(
        "a design",
        title => Titles.Read(title, QuantityOf),
        Written,
        "position,amplitude,phase_deg,start,duration",
        "Choose one with --sheet."
    );

    /// <summary>"on" and "off" are the names that may mean an instant or a length of time.</summary>
    private static string? QuantityOf(string name) =>
        name switch
        {
            "position"
            or "positions"
            or "pos"
            or "x"
            or "z"
            or "xn"
            or "xpos"
            or "xposition"
            or "positionx"
            or "location"
            or "coordinate" => "position",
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
            "subarray" or "port" or "feed" or "feedport" => "subarray",
            _ => null,
        };
}
