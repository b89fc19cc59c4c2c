using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Cli;

/// <summary>A command's design file, with the options that say how to read it.</summary>
/// <param name="named">The option that names the file, for a command that does not take it as its argument.</param>
internal sealed class DesignArgument(Option<string>? named = null)
{
    private const string StandardInput = "-";

    private readonly Argument<string> _path = new("DESIGN")
    {
        Description = "The design: CSV, TSV, pasted text or a workbook; - for standard input.",
    };
    private readonly Option<string> _spacing = new("--spacing")
    {
        HelpName = "D",
        Description = "For a design with no positions: wavelengths, or a length such as 62.5mm. Default: the spec's.",
    };
    private readonly Option<string> _half = new("--half")
    {
        HelpName = "centre-out|edge-in",
        Description = "The file holds half of a symmetric array, in this order. Phases mirror with the opposite sign.",
    };
    private readonly Option<string> _elements = new("--elements")
    {
        HelpName = "N",
        Description = "With --half: the whole array's elements, odd or even. Default: the spec's.",
    };
    private readonly Option<string> _carrier = new("--carrier")
    {
        HelpName = "FREQUENCY",
        Description = "For a design in mm, cm or m: such as 2.4GHz. Default: the spec's.",
    };
    private readonly Option<string> _modulation = new("--modulation")
    {
        HelpName = "FREQUENCY",
        Description = "For a design in ns, us or ms: such as 1MHz. Default: the spec's.",
    };
    private readonly Option<string> _ticks = new("--period-ticks")
    {
        HelpName = "N",
        Description = "For a design in ticks: how many make a period. Default: the spec's.",
    };
    private readonly Option<string> _sheet = new("--sheet")
    {
        HelpName = "NAME",
        Description = "The workbook's sheet, where several hold a design.",
    };

    private readonly Option<string> _view = new("--view")
    {
        HelpName = "horizon",
        Description = "Measure round the array's own plane, by azimuth. Default: the spec's view, or else in front.",
    };

    private Option<string>[] ReadingOptions =>
        [_spacing, _half, _elements, _carrier, _modulation, _ticks, _sheet, _view];

    public void AddTo(Command command)
    {
        if (named is null)
            command.Add(_path);
        AddReadingOptionsTo(command);
    }

    public void AddReadingOptionsTo(Command command)
    {
        foreach (Option option in ReadingOptions)
            command.Add(option);
    }

    /// <summary>What messages call the file.</summary>
    public string Name(ParseResult parsed) => NameOf(PathOf(parsed));

    /// <summary>The design, on the spec's hardware.</summary>
    public Design Read(ParseResult parsed, Spec? spec) => Read(parsed, spec, PathOf(parsed));

    /// <summary>Any file, read with these options.</summary>
    public Design Read(ParseResult parsed, Spec? spec, string path)
    {
        DesignReadOptions options = Options(parsed, spec);
        byte[] content = path is StandardInput ? ReadStandardInput() : TextFile.ReadBytes(path);
        Design design = InView(DesignFile.Load(content, NameOf(path), options), parsed, spec);
        int whole = spec?.Array.Elements ?? 0;
        if (whole > 1 && !design.IsPlanar && (whole + 1) / 2 == design.Elements.Count)
        {
            Terminal.Tell(
                $"note: {NameOf(path)} has {design.Elements.Count} elements and the spec {whole}. "
                    + "If it is half of the array, add --half centre-out or --half edge-in."
            );
        }

        return design;
    }

    /// <summary>The design that the option names, or null without the option.</summary>
    public Design? ReadIfNamed(ParseResult parsed, Spec spec)
    {
        if (parsed.GetValue(named!) is not null)
            return Read(parsed, spec);
        if (Array.Find(ReadingOptions, option => parsed.GetValue(option) is not null) is { } stray)
        {
            throw new InputException(
                $"{stray.Name} says how to read the design of {named!.Name}, but none is given. "
                    + "To change the array, edit the spec."
            );
        }

        return null;
    }

    private static string NameOf(string path) => path is StandardInput ? "standard input" : path;

    private static byte[] ReadStandardInput()
    {
        if (!Console.IsInputRedirected)
        {
            string endOfInput = OperatingSystem.IsWindows() ? "Ctrl+Z and Enter" : "Ctrl+D";
            Terminal.Tell($"Paste the table, then press {endOfInput} on a line of its own.");
        }

        using Stream input = Console.OpenStandardInput();
        return TextFile.ReadBounded(input, "standard input");
    }

    /// <summary>A number times the scale of the unit after it.</summary>
    private static double? Scaled(
        ParseResult parsed,
        Option<string> option,
        string example,
        Func<string, double?> scaleOf
    )
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        string unit = text[end..].Trim().ToLowerInvariant();
        if (NumberOptions.TryParse(text[..end], out double value) && scaleOf(unit) is { } scale)
            return value * scale;
        throw NumberOptions.Refusal(option, text, $"like {example}");
    }

    private static double? Wavelengths(string unit, Hardware hardware) =>
        unit switch
        {
            "" or "lambda" or "λ" => 1,
            "mm" => WavelengthsPerMm(hardware),
            "cm" => 10 * WavelengthsPerMm(hardware),
            "m" => 1e3 * WavelengthsPerMm(hardware),
            _ => null,
        };

    private static double WavelengthsPerMm(Hardware hardware)
    {
        if (hardware.WavelengthMm is { } wavelengthMm)
            return 1 / wavelengthMm;
        throw new InputException(
            "--spacing is a length, which needs the carrier's frequency. Give it as in --carrier 2.4GHz."
        );
    }

    private static double? Hertz(string unit) =>
        unit switch
        {
            "hz" => 1,
            "khz" => 1e3,
            "mhz" => 1e6,
            "ghz" => 1e9,
            _ => null,
        };

    private string PathOf(ParseResult parsed) =>
        named is null ? parsed.GetRequiredValue(_path) : parsed.GetRequiredValue(named);

    private DesignReadOptions Options(ParseResult parsed, Spec? spec)
    {
        var options = new DesignReadOptions
        {
            Spec = spec,
            Half = parsed.GetValue(_half) is { } half ? ReadHalf(half) : null,
            Elements = parsed.Count(_elements),
            CarrierHz = Scaled(parsed, _carrier, "2.4GHz, with its unit", Hertz),
            ModulationHz = Scaled(parsed, _modulation, "1MHz, with its unit", Hertz),
            ClockTicks = parsed.Count(_ticks),
            Sheet = parsed.GetValue(_sheet),
        };

        // A spacing in mm needs the carrier's frequency, so it is read last.
        const string Example = "0.5, in wavelengths, or 62.5mm";
        double? spacingWavelengths = Scaled(parsed, _spacing, Example, unit => Wavelengths(unit, options.Hardware));
        return options with { SpacingWavelengths = spacingWavelengths };
    }

    private Design InView(Design design, ParseResult parsed, Spec? spec)
    {
        if (parsed.GetValue(_view) is not { } text)
            return design;

        int place = SpecKeys.Views.IndexOf(Spelling.Canonical(text));
        if (place < 0)
            throw NumberOptions.Refusal(_view, text, "horizon, disc or line");

        var view = (ArrayView)place;
        if (spec is null && view == ArrayView.Horizon)
            return design.On(design.Hardware with { LooksRoundHorizon = true });
        if (view == (spec?.View ?? design.View))
            return design;

        throw new InputException(
            spec is null
                ? $"{_view.Name} is {SpecKeys.Views[place]}, "
                    + $"but the design is {(design.IsPlanar ? "planar" : "a line")}. Leave out the option."
                : $"{_view.Name} is {SpecKeys.Views[place]}, but the spec's view is {SpecKeys.Views[(int)spec.View]}. "
                    + "Leave out the option, or change the spec."
        );
    }

    private HalfOrder ReadHalf(string text) =>
        Spelling.Canonical(text) switch
        {
            "centre_out" or "center_out" => HalfOrder.CentreOut,
            "edge_in" => HalfOrder.EdgeIn,
            _ => throw NumberOptions.Refusal(_half, text, "centre-out or edge-in: the order of the file's rows"),
        };
}
