using System.Globalization;
using System.Text;
using Chronarray.Antennas;
using Chronarray.Formats.Exports;
using Chronarray.Synthesis;

namespace Chronarray.Tests.Formats.Exports;

/// <summary>A design to export, and ways to read what comes out.</summary>
internal static class Exported
{
    public const int Ticks = 48;

    /// <summary>Tries to leave a comment or a string in each format.</summary>
    public const string AwkwardTitle =
        "É */ \"q\" $end #5 `define 1 %s ??/\nEN\r#error out\n --- RADIATION PATTERNS --- endmodule, and long enough to overflow a card of eighty columns \\";

    /// <summary>It has every kind of pulse: from tick 0, to the period's end, wrapping round, always on and never on.</summary>
    public static Design Design { get; } =
        new(
            new (int On, int Width)[]
            {
                (0, 0),
                (0, 13),
                (25, 23),
                (40, 35),
                (7, 48),
                (-3, 47),
                (11, 36),
                (30, 24),
                (5, 12),
                (47, 1),
            }.Select(
                (pulse, n) =>
                    new Element
                    {
                        PositionWavelengths = 1 + (0.55 * n),
                        Amplitude = 1 - (0.03 * n),
                        PhaseDeg = -25 * n,
                        Start = (double)pulse.On / Ticks,
                        Duration = (double)pulse.Width / Ticks,
                        Subarray = 1 + (n % 2),
                    }
            )
        );

    public static Spec Spec { get; } =
        new()
        {
            Title = AwkwardTitle,
            Array = new ArraySpec { Elements = 10 },
            Switching = new SwitchingSpec { ClockTicks = Ticks },
            Hardware = new Hardware { CarrierHz = 2.4e9, ModulationHz = 1.25e6 },
        };

    /// <summary>The states at equal steps of time, each filling a share of its step.</summary>
    public static Element Stepped(int n, IReadOnlyList<SwitchState> states, double start, double filled) =>
        new Element { PositionWavelengths = 0.5 * n }.WithPulses([
            .. states.Select(
                (state, k) => new SwitchPulse((start + ((double)k / states.Count)) % 1, filled / states.Count, state)
            ),
        ]);

    public static ExportResult Export(
        this ScratchFolder folder,
        Design design,
        string format,
        ExportOptions? options = null
    )
    {
        ExportResult result = Exporter.Export(design, format, options);
        foreach (ExportedFile file in result.Files)
            folder.Write(file.Name, file.Content.ToArray());
        return result;
    }

    public static string Text(this ExportResult result, string name) =>
        Encoding.UTF8.GetString(result.Files.Single(file => file.Name == name).Content.Span);

    public static List<Dictionary<string, double>> Rows(this ExportResult result, string name) =>
        Rows(result.Text(name));

    /// <summary>An empty cell is not a number.</summary>
    public static List<Dictionary<string, double>> Rows(string csv)
    {
        string[][] lines = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        return
        [
            .. lines
                .Skip(1)
                .Select(cells => lines[0].Zip(cells).ToDictionary(cell => cell.First, cell => Number(cell.Second))),
        ];
    }

    public static double Number(string text) =>
        text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    public static Spec Example(string name) =>
        Chronarray.Formats.SpecFile.Read(Path.Combine(AppContext.BaseDirectory, "examples", name + ".toml"));

    /// <summary>Runs a deck, and gives the listing.</summary>
    public static string Nec(this ScratchFolder folder, string deck)
    {
        Outside.Run(folder, "nec2c", "-i", deck, "-o", deck + ".out");
        return folder.Read(deck + ".out");
    }
}
