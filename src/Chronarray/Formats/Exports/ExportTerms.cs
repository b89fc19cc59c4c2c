using Chronarray.Antennas;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>What any export takes from a spec: the hardware, the title and the clock that it is judged on.</summary>
internal static class ExportTerms
{
    private const int LongestTitle = 200;

    /// <summary>Frequencies that differ by a smaller share are one frequency, written in two units.</summary>
    private const double FrequencyRounding = 1e-12;

    /// <summary>The design on the spec's hardware. Its own gives only a frequency that the spec lacks.</summary>
    public static Design OnItsHardware(Design design, Spec? spec)
    {
        Hardware hardware = spec?.Hardware ?? design.Hardware;
        double? carrierHz = Agreed(hardware.CarrierHz, design.Hardware.CarrierHz, "carrier");
        double? modulationHz = Agreed(hardware.ModulationHz, design.Hardware.ModulationHz, "modulation");
        return design.On(hardware with { CarrierHz = carrierHz, ModulationHz = modulationHz });
    }

    /// <summary>A design is judged on the clock that it is exported for, even if the spec names another.</summary>
    public static Spec OnTheClock(Spec spec, int ticks) =>
        spec.Switching.ClockTicks is null ? spec : spec with { Switching = spec.Switching with { ClockTicks = ticks } };

    /// <summary>The title on one line, without control characters. Each format still guards its own syntax.</summary>
    public static string TitleOf(Spec? spec)
    {
        string title = PlainText.Of(spec?.Title ?? "");
        return title.Length > LongestTitle ? title[..LongestTitle] + "..." : title;
    }

    /// <summary>The first lines of a file's opening comment.</summary>
    public static IEnumerable<string> Heading(string title, int mainHarmonic)
    {
        yield return $"Written by Chronarray {ResultFile.ProductVersion}.";
        if (title.Length > 0)
            yield return $"Title: \"{title}\"";
        if (mainHarmonic != 0)
            yield return Invariant($"The main beam is on harmonic {mainHarmonic}.");
    }

    /// <summary>A spec's ns and mm were converted with its own frequencies, so no option may change those.</summary>
    private static double? Agreed(double? statedHz, double? optionHz, string name)
    {
        if (statedHz is not { } stated || optionHz is not { } option)
            return statedHz ?? optionHz;
        if (Math.Abs(option - stated) <= FrequencyRounding * stated)
            return stated;
        throw new InputException(
            Invariant($"The {name} frequency is given twice, as {option:G12} Hz and in the spec as {stated:G12} Hz. ")
                + "Keep one."
        );
    }
}
