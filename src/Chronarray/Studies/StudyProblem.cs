using System.Text.Json.Serialization;
using Chronarray.Formats;
using Chronarray.Synthesis;

namespace Chronarray.Studies;

/// <summary>A problem as a study stores it. It holds the spec itself, so that later edits of the file can't change a running study.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Spec">The spec as TOML; null for the test function of that name.</param>
internal sealed record StudyProblem(
    string Name,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Spec = null
)
{
    public static StudyProblem Of(string name, Spec spec) => new(name, SpecFile.Identity(spec));

    /// <summary>The figures of a front, which makes this a problem for front methods.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Over { get; init; }

    public IContest Open(double? target) =>
        (Spec, Over) switch
        {
            ({ } toml, null) => new SpecContest(SpecFile.Parse(toml, Name), target),
            ({ } toml, { } figures) => new FrontContest(SpecFile.Parse(toml, Name), figures, target),
            (null, null) => new FunctionContest(
                TestFunction.Find(Name)
                    ?? throw new InputException(
                        $"There is no test function named {Source.Quote(Name)}. {Spelling.Suggest(Name, [.. TestFunction.All.Select(function => function.Name)])}"
                    ),
                target
            ),
            _ => throw new InputException(
                $"{Name}: A test function has one value, and so no front. Give only specs with --over."
            ),
        };
}
