using System.CommandLine;
using Chronarray.Cli.Results;
using Chronarray.Formats;
using Chronarray.Studies;

namespace Chronarray.Cli;

internal sealed class CompareCommand : Command
{
    public const string Examples = """
          chronarray compare shifted-16.toml --methods auto,cendo,do,de --out study
          chronarray compare test-functions --methods mde,de,de:population=50 --evaluations 150000
          chronarray compare --resume study
          chronarray compare *.toml --methods auto,l-shade --slurm --parts 50 --sbatch time=30
        """;

    private const string AllFunctions = "test-functions";

    private readonly Argument<string[]> _problems = new("PROBLEM")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = $"Spec files, or test functions: {FunctionNames}, or {AllFunctions} for all ten.",
    };
    private readonly Option<string[]> _methods = new("--methods")
    {
        HelpName = "A,B,...",
        Description =
            "The methods; each is tested against the first. One may carry its own settings, as in de:population=50.",
    };
    private readonly Option<string[]> _settings = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Change a setting of every method that has it; it may be repeated.",
    };
    private readonly Option<string> _seeds = new("--seeds")
    {
        HelpName = "N",
        Description = $"How many runs each method gets on each problem. Default: {StudyPlan.DefaultSeeds}.",
    };
    private readonly Option<string> _firstSeed = new("--first-seed")
    {
        HelpName = "N",
        Description = "The seed of the first run; the rest count up. Default: 1.",
    };
    private readonly Option<string> _evaluations = new("--evaluations")
    {
        HelpName = "N",
        Description = $"The budget of every run. Default: {StudyPlan.DefaultEvaluations}.",
    };
    private readonly Option<string> _target = new("--target")
    {
        HelpName = "SCORE",
        Description = "The score that counts as success. Default: a margin of 0 dB, or 1e-8 on a test function.",
    };
    private readonly Option<string> _over = new("--over")
    {
        HelpName = "FIGURES",
        Description = "Compare front methods over these figures, as the front command takes them.",
    };
    private readonly Option<string> _outPath = new("--out")
    {
        HelpName = "DIR",
        Description = "Where the study goes. Default: a new folder named comparison.",
    };
    private readonly Option<bool> _force = new("--force") { Description = "Replace a study that is in that folder." };
    private readonly Option<string> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use; the result does not depend on it. Default: all cores.",
    };
    private readonly Option<string> _resumePath = new("--resume")
    {
        HelpName = "DIR",
        Description = "Do what is left of the study in this folder.",
    };
    private readonly SlurmOptions _cluster = new("study");

    public CompareCommand()
        : base("compare", "Compare methods over many seeds at an equal budget.")
    {
        Add(_problems);
        foreach (
            Option option in OfANewStudy.Concat([
                _threads,
                _resumePath,
                _cluster.Slurm,
                _cluster.Sbatch,
                _cluster.Part,
                _cluster.Merge,
            ])
        )
        {
            Add(option);
        }

        SetAction(Run);
    }

    private static string FunctionNames => string.Join(", ", TestFunction.All.Select(function => function.Name));

    private Option[] OfANewStudy =>
        [_methods, _settings, _seeds, _firstSeed, _evaluations, _target, _over, _outPath, _force, _cluster.Parts];

    private static IEnumerable<StudyProblem> ReadProblem(string text)
    {
        string stem = Path.GetFileNameWithoutExtension(text);
        if (File.Exists(text))
            return [StudyProblem.Of(stem, SpecFile.Read(text))];
        if (text == AllFunctions)
            return TestFunction.All.Select(function => new StudyProblem(function.Name));
        if (TestFunction.Find(text) is { } named)
            return [new StudyProblem(named.Name)];

        string remedy = BuiltInExamples.Names.Contains(stem)
            ? $"'chronarray new {stem}' writes that example as a .toml file."
            : $"The test functions are {FunctionNames}; {AllFunctions} names them all.";
        throw new InputException($"{text}: This is neither a spec file nor a test function. {remedy}");
    }

    private static IEnumerable<MethodVariant> ReadMethods(string list) =>
        list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(MethodVariant.Parse);

    private int Run(ParseResult parsed)
    {
        CheckCombination(parsed);
        int? threads = parsed.Count(_threads);
        int? part = parsed.Count(_cluster.Part);
        int parts = _cluster.ReadParts(parsed) ?? SlurmOptions.DefaultParts;
        SlurmJobs? slurm = _cluster.ReadJobs(parsed, Name, parsed.GetValue(_resumePath) ?? parsed.GetValue(_outPath));
        var work = new CompareWork(OpenStudy(parsed, parts), part);
        if (slurm is not null)
            return work.Submit(slurm);
        return parsed.GetValue(_cluster.Merge) ? work.Merge() : work.RunHere(threads);
    }

    private StudyFolder OpenStudy(ParseResult parsed, int parts)
    {
        if (parsed.GetValue(_resumePath) is { } resumed)
            return StudyFolder.Open(resumed);

        var study = new Study(ReadPlan(parsed));
        return CompareFolder.Start(parsed.GetValue(_outPath), parsed.GetValue(_force), study, parts);
    }

    private void CheckCombination(ParseResult parsed)
    {
        string? ofANewStudy = Array.Find(OfANewStudy, parsed.Has)?.Name ?? parsed.GetValue(_problems)?.FirstOrDefault();
        if (parsed.Has(_resumePath) && ofANewStudy is not null)
        {
            throw new InputException(
                $"--resume takes the whole study from its folder, so {Source.Quote(ofANewStudy)} can't go with it. "
                    + "Leave one of them off."
            );
        }

        _cluster.CheckCombination(parsed, _resumePath, _threads);
    }

    private StudyPlan ReadPlan(ParseResult parsed)
    {
        string[] problems = parsed.GetValue(_problems) ?? [];
        string[] methods = parsed.GetValue(_methods) ?? [];
        if (problems.Length == 0 || methods.Length == 0)
        {
            throw new InputException(
                "Give at least one problem and --methods, such as: chronarray compare starter.toml --methods auto,de"
            );
        }

        double? target = parsed.AnyNumber(_target, "a number, such as 0.5 or 1e-8");
        var plan = new StudyPlan(
            [.. problems.SelectMany(ReadProblem).Select(problem => problem with { Over = parsed.GetValue(_over) })],
            [.. methods.SelectMany(ReadMethods)],
            parsed.Count(_seeds) ?? StudyPlan.DefaultSeeds,
            parsed.WholeNumber(_firstSeed, long.MinValue, long.MaxValue) ?? 1,
            parsed.WholeNumber(_evaluations, 1, long.MaxValue) ?? StudyPlan.DefaultEvaluations,
            target
        );
        return plan.WithSettings(parsed.Settings(_settings));
    }
}
