using System.CommandLine;
using System.Globalization;
using Chronarray.Antennas;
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
    private readonly ForceOption _force = new();

    public PickCommand()
        : base("pick", "Take one design from a front: by number, by limits, or the best compromise.")
    {
        Add(_folder);
        foreach (Option option in new Option[] { _point, _limits, _best, _outPath, _force, _json })
            Add(option);
        SetAction(Run);
    }

    private static Dictionary<string, double> ParseLimits(string[] texts)
    {
        Dictionary<string, double> limits = [];
        foreach (string text in texts)
        {
            if (
                text.Split('=') is not [string name, string number]
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                || !double.IsFinite(value)
            )
            {
                throw new InputException(
                    $"--limit is {Source.Quote(text)}, but must be a figure, an equals sign and a number, such as sll_db=-30."
                );
            }

            if (!limits.TryAdd(name.Trim(), value))
                throw new InputException($"--limit gives {Source.Quote(name)} twice. Keep one.");
        }
        return limits;
    }

    /// <summary>Refuses a design that is not the one recorded. A front found before shoulders counted may have one, and is told so.</summary>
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
            isRecorded &=
                measurand.Figure == Figure.Sidelobes && verdict.Figures.Beam(measurand.Beam).ShoulderDb is not null;
            corrections.Add(
                Invariant(
                    $"Its true {problem.Figures[axis].Name} is {value:F2}: the front's record leaves out a shoulder. Find the front again."
                )
            );
        }

        return isRecorded
            ? corrections
            : throw new InputException(
                $"{path}: This design does not have the figures that the front records for it. Find the front again, or measure the file with 'chronarray analyze'."
            );
    }

    private int Run(ParseResult parsed)
    {
        Dictionary<string, double> limits = ParseLimits(parsed.GetValue(_limits) ?? []);
        long? number = parsed.WholeNumber(_point, 1, int.MaxValue);
        if (number is not null && (limits.Count > 0 || parsed.GetValue(_best) is not null))
        {
            throw new InputException(
                "--point names one point, which leaves nothing for --limit or --best to choose. Give one or the other."
            );
        }

        string given = parsed.GetRequiredValue(_folder);
        string folder = File.Exists(given) ? Path.GetDirectoryName(given) ?? "" : given;
        string recordPath = Path.Combine(folder, FrontFolder.RecordName);
        StoredFront front = FrontFile.Read(recordPath);
        int count = front.Costs.Count;
        if (count == 0)
            throw new InputException($"{recordPath}: The front is empty. Loosen the spec's limits, and find it again.");
        if (number > count)
            throw new InputException($"{recordPath}: The front has no point {number}. Give one from 1 to {count}.");
        (int index, bool isWithin) = number is { } n
            ? ((int)n - 1, true)
            : PointChoice.Choose(front.Problem, front.Costs, limits, parsed.GetValue(_best));
        string pointPath = Path.Combine(folder, FrontFolder.PointName(index + 1));
        Design design = DesignFile.Read(pointPath);
        string[] values =
        [
            .. front.Problem.Figures.Select(
                (figure, axis) => $"{figure.Name} {FrontText.Number(figure.Sign * front.Costs[index][axis])}"
            ),
        ];
        List<string> remarks =
        [
            $"Point {index + 1} of {front.Costs.Count}: {string.Join(", ", values)}.",
            .. CorrectionsTo(design, pointPath, front, index),
        ];
        foreach ((string name, double limit) in limits)
        {
            int axis = PointChoice.AxisOf(front.Problem, name);
            if (front.Costs[index][axis] - (front.Problem.Figures[axis].Sign * limit) is > 0 and double shortfall)
            {
                remarks.Add(
                    Invariant(
                        $"No point is within the limits. This is the nearest, and its {name} misses {limit} by {shortfall:G3}."
                    )
                );
            }
        }

        string? outPath = parsed.GetValue(_outPath);
        if (outPath is not null)
            PickedDesign.Write(design, outPath, folder, parsed.GetValue(_force));
        remarks.Add(outPath is null ? $"The design is {pointPath}" : $"Wrote {outPath}");
        Spec spec = front.Spec with { Goal = [] };
        Assessment assessment = Judge.Assess(design, spec);
        if (parsed.GetValue(_json))
            Console.Out.Write(FrontFile.PointToJson(index + 1, assessment));
        else
            SummaryView.Show(spec.Title, DesignTables.Of(assessment, spec, design).All);
        remarks.AddRange(VerdictText.Faults(assessment));
        remarks.ForEach(parsed.GetValue(_json) ? Terminal.Tell : Terminal.Print);
        return isWithin && assessment.Holds ? ExitStatus.Done : ExitStatus.LimitNotMet;
    }
}
