using System.CommandLine;
using Chronarray.Antennas;
using Chronarray.Cli.Display;
using Chronarray.Cli.Output;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Reports;
using Chronarray.Studies.Fronts;
using Chronarray.Synthesis;
using static System.FormattableString;

namespace Chronarray.Cli;

internal sealed class PickCommand : Command
{
    public const string Examples = """
          chronarray pick front-16
          chronarray pick front-16 --point 120 --out design.csv
          chronarray pick front-16 --limit sll_db=-35 --limit sbl_db=-30 --best fnbw_deg
        """;

    /// <summary>Figures measured on another machine agree far better than this.</summary>
    private const double SameFigure = 0.01;

    private readonly Argument<string> _folder = new("DIR") { Description = "A folder that 'chronarray front' wrote." };
    private readonly Option<string> _point = new("--point")
    {
        HelpName = "N",
        Description = "The point of this number, which is its row in front.csv.",
    };
    private readonly Option<string[]> _limits = new("--limit")
    {
        HelpName = "FIGURE=VALUE",
        Description = "Only points at least this good in a figure; it may be repeated.",
    };
    private readonly Option<string> _best = new("--best")
    {
        HelpName = "FIGURE",
        Description = "The point that is best in this figure. Default: the fuzzy best compromise.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "FILE",
        Description = "Also write the design to this file.",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print only the point's number and figures, as JSON.",
    };
    private readonly DetailsOption _details = new();
    private readonly ForceOption _force = new();

    public PickCommand()
        : base("pick", "Take one design from a front: by number, by limits, or the best compromise.")
    {
        Add(_folder);
        foreach (Option option in new Option[] { _point, _limits, _best, _outPath, _force, _details, _json })
            Add(option);
        SetAction(Run);
    }

    /// <summary>
    /// Refuses a design that is not the one recorded. But an older release left shoulders out of the sidelobe level, so
    /// a design that differs only by a shoulder is taken, with a remark that gives its true level.
    /// </summary>
    private static List<string> CorrectionsTo(Design design, string path, StoredFront front, int index)
    {
        FrontProblem problem = front.Problem;
        var verdict = new Verdict(design, problem.Task);
        bool isRecorded = verdict.IsMeasured && verdict.Broken.TrueForAll(broken => broken.Requirement is not null);
        List<string> corrections = [];
        for (int axis = 0; axis < verdict.GoalValues.Length; axis++)
        {
            double value = verdict.GoalValues[axis];
            if (Math.Abs(problem.CostOf(value, axis) - front.Costs[index][axis]) < SameFigure)
                continue;

            Measurand measurand = problem.Measurands[axis];
            bool isByAShoulder =
                measurand.Figure == Figure.Sidelobes && verdict.Figures.Beam(measurand.Beam).ShoulderDb is not null;
            isRecorded &= isByAShoulder;
            corrections.Add(
                Invariant($"Its true {FigureText.Named(problem.Figures[axis].Name).Words} is {value:F2} dB: ")
                    + "the front's record leaves out a shoulder. Find the front again."
            );
        }

        if (!isRecorded)
        {
            throw new InputException(
                $"{path}: This design does not have the figures that the front records for it. "
                    + "Find the front again, or measure the file with 'chronarray analyze'."
            );
        }

        return corrections;
    }

    /// <summary>One sentence on the limits of --limit that the point misses, or none.</summary>
    private static List<string> MissedLimits(StoredFront front, int index, Dictionary<string, double> limits)
    {
        List<string> misses = [];
        foreach ((string name, double limit) in limits)
        {
            int axis = PointChoice.AxisOf(front.Problem, name);
            double shortfall = front.Costs[index][axis] - (front.Problem.Figures[axis].Sign * limit);
            (string words, string unit) = FigureText.Named(front.Problem.Figures[axis].Name);
            string symbol = unit is "" or "deg" ? FigureText.Symbol(unit) : $" {unit}";
            if (shortfall > 0)
                misses.Add(Invariant($"its {words} misses {limit}{symbol} by {shortfall:G3}{symbol}"));
        }

        return misses.Count == 0
            ? []
            : [$"No point is within the limits. This is the nearest, and {string.Join(", and ", misses)}."];
    }

    /// <summary>The front in a folder, which must have points, and the one of this number among them.</summary>
    private static StoredFront ReadFront(string folder, int? number)
    {
        string path = Path.Combine(folder, FrontFolder.RecordName);
        StoredFront front = FrontFile.Read(path);
        int count = front.Costs.Count;
        if (count == 0)
            throw new InputException($"{path}: The front is empty. Loosen the spec's limits, and find it again.");
        if (number > count)
            throw new InputException($"{path}: The front has no point {number}. Give one from 1 to {count}.");
        return front;
    }

    private int Run(ParseResult parsed)
    {
        Dictionary<string, double> limits = ReadLimits(parsed);
        int? number = parsed.Count(_point);
        if (number is not null && (limits.Count > 0 || parsed.GetValue(_best) is not null))
        {
            throw new InputException(
                "--point names one point, which leaves nothing for --limit or --best to choose. Give one or the other."
            );
        }

        string given = parsed.GetRequiredValue(_folder);
        string folder = File.Exists(given) ? Path.GetDirectoryName(given) ?? "" : given;
        StoredFront front = ReadFront(folder, number);
        (int index, bool isWithinLimits) = number is { } chosen
            ? (chosen - 1, true)
            : PointChoice.Choose(front.Problem, front.Costs, limits, parsed.GetValue(_best));

        string pointPath = Path.Combine(folder, FrontFolder.PointName(index + 1));
        Design design = DesignFile.Read(pointPath);
        List<string> remarks =
        [
            $"Point {index + 1} of {front.Costs.Count}: {FrontText.Describe(front.Over, front.ValuesAt(index))}.",
            .. CorrectionsTo(design, pointPath, front, index),
        ];

        string? outPath = parsed.GetValue(_outPath);
        if (outPath is not null)
            PickedDesign.Write(design, outPath, folder, parsed.GetValue(_force));
        remarks.Add(outPath is null ? $"The design is {pointPath}" : $"Wrote {outPath}");

        Spec spec = front.Spec with { Goal = [] };
        Assessment assessment = Judge.Assess(design, spec);
        if (parsed.GetValue(_json))
        {
            Console.Out.Write(FrontFile.PointToJson(index + 1, assessment));
            MissedLimits(front, index, limits).ForEach(Terminal.Tell);
            remarks.ForEach(Terminal.Tell);
            VerdictText.Faults(assessment).ForEach(Terminal.Tell);
        }
        else
        {
            bool inDetail = parsed.GetValue(_details);
            List<string> misses = MissedLimits(front, index, limits);
            SummaryView.Show(DesignScreen.OfAPoint(design, spec, assessment, misses, remarks, inDetail), inDetail);
        }

        return ExitStatus.Of(isWithinLimits && assessment.Holds);
    }

    private Dictionary<string, double> ReadLimits(ParseResult parsed)
    {
        const string Wanted = "a figure, an equals sign and a number, such as sll_db=-30";
        Dictionary<string, double> limits = [];
        foreach (string text in parsed.GetValue(_limits) ?? [])
        {
            if (text.Split('=') is not [string name, string number])
                throw NumberOptions.Refusal(_limits, text, Wanted);
            if (!NumberOptions.TryParse(number, out double value) || !double.IsFinite(value))
                throw NumberOptions.Refusal(_limits, text, Wanted);
            if (!limits.TryAdd(name.Trim(), value))
                throw new InputException($"--limit gives {Source.Quote(name)} twice. Keep one.");
        }

        return limits;
    }
}
