using System.Text;
using Chronarray.Numerics;
using static System.FormattableString;

namespace Chronarray.Formats.Exports;

/// <summary>
/// Each harmonic's power and phase at each element's port, for a field solver to combine its own ports' fields with.
/// The strongest element is fed 1 W before its switch.
/// </summary>
internal static class SolverSources
{
    private const string Scale = "The strongest element is fed 1 W before its switch";

    /// <summary>A file for each harmonic, as HFSS's Edit Sources saves and loads them in a modal design.</summary>
    public static IEnumerable<ExportedFile> Hfss(ExportJob job)
    {
        string[]? given = NamesOf(job);
        string[] names = given ?? [.. job.Design.Elements.Select((_, n) => Invariant($"{n + 1}:1"))];
        if (Array.Find(names, name => "=+-@".Contains(name[0]) || name.Contains('"')) is { } unsafeName)
        {
            throw new InputException(
                $"The port name {Source.Quote(unsafeName)} would be a formula or a quotation in a "
                    + "spreadsheet. Rename the port."
            );
        }

        job.Note($"The HFSS sources are incident powers, for a modal design. {Scale}.");
        if (given is null)
        {
            job.Note(
                "HFSS's sources are taken to be 1:1, 2:1 and so on. For other names, set port_names under [element]."
            );
        }

        // The names in HFSS's arrays hold commas, and it loads text with tabs as well.
        (char separator, string ending) = names.Any(name => name.Contains(',')) ? ('\t', "txt") : (',', "csv");
        foreach ((int harmonic, Complex[] waves) in Waves(job))
        {
            var text = new StringBuilder($"Source{separator}Magnitude{separator}Phase\n");
            foreach ((string name, Complex wave) in names.Zip(waves))
            {
                text.Append(
                    Invariant($"{name}{separator}{wave.SquaredMagnitude():G12}W{separator}{PhaseDeg(wave)}deg\n")
                );
            }

            yield return new ExportedFile($"hfss-sources-{NameOf(harmonic)}.{ending}", text.ToString());
        }
    }

    /// <summary>A macro that has CST combine its results once for each harmonic.</summary>
    public static ExportedFile Cst(ExportJob job)
    {
        (string Number, string Mode)[] ports = CstPorts(job);
        var macro = new StringBuilder();
        foreach (string line in job.DesignComment.Append($"{Scale}. An amplitude of a is a power of a * a / 2 W."))
        {
            // The macro editor reads the system's code page, and a line that ends in an underscore goes on.
            macro
                .Append("' ")
                .Append(string.Concat(line.Select(c => char.IsAscii(c) ? c : '?')).TrimEnd('_', ' '))
                .Append('\n');
        }

        macro.Append("Sub Main\n");
        foreach ((int harmonic, Complex[] waves) in Waves(job).Where(pair => pair.Waves.Any(wave => wave != 0)))
        {
            macro.Append("    With CombineResults\n        .Reset\n        .SetMonitorType \"frequency\"\n");
            macro.Append(
                $"        .EnableAutomaticLabeling False\n        .SetLabel \"{NameOf(harmonic)}\"\n        .SetNone\n"
            );
            foreach (((string number, string mode), Complex wave) in ports.Zip(waves))
            {
                string values = Invariant($"{Math.Sqrt(2) * wave.Magnitude:G12}, {PhaseDeg(wave)}");
                macro.Append($"        .SetExcitationValues \"port\", \"{number}\", {mode}, {values}\n");
            }

            macro.Append("        .Run\n    End With\n");
        }

        return new ExportedFile("cst-combine-results.bas", macro.Append("End Sub\n").ToString());
    }

    private static string[]? NamesOf(ExportJob job) =>
        job.Design.Hardware.PortNames?.Split('\n') is { } names && names.Length == job.Design.Elements.Count
            ? names
            : null;

    /// <summary>CST numbers its ports, so it takes a name only if that is a number, with or without a mode.</summary>
    private static (string Number, string Mode)[] CstPorts(ExportJob job)
    {
        string[][]? parts = NamesOf(job)?.Select(name => name.Split(':')).ToArray();
        if (
            parts is not null
            && parts.All(own => own.Length <= 2 && own.All(part => part.Length > 0 && part.All(char.IsAsciiDigit)))
        )
        {
            return Array.ConvertAll(parts, own => (own[0], own.Length > 1 ? own[1] : "1"));
        }

        job.Note(
            "CST's ports are taken to be numbered as the elements are. "
                + "For other numbers, set port_names under [element]."
        );
        return [.. job.Design.Elements.Select((_, n) => (Invariant($"{n + 1}"), "1"))];
    }

    /// <summary>Each harmonic's incident waves, whose squares are watts.</summary>
    private static IEnumerable<(int Harmonic, Complex[] Waves)> Waves(ExportJob job)
    {
        double scale =
            Math.Sqrt(job.Design.Hardware.Switch.PassedShare) / job.Design.Elements.Max(element => element.Amplitude);
        return job.Harmonics.Zip(job.Tables.Excitations, (harmonic, own) =>
            (harmonic, Array.ConvertAll(own, value => value * scale))
        );
    }

    private static string NameOf(int harmonic) => harmonic < 0 ? $"harmonic-minus-{-harmonic}" : $"harmonic-{harmonic}";

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string PhaseDeg(Complex wave) =>
        Invariant($"{Math.Round(wave == 0 ? 0 : double.RadiansToDegrees(wave.Phase), 9) + 0.0:0.#########}");
}
