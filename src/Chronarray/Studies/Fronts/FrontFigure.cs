using System.Globalization;
using Chronarray.Antennas;
using Chronarray.Formats;
using Chronarray.Synthesis;
using Chronarray.Synthesis.Search;

namespace Chronarray.Studies.Fronts;

/// <summary>One figure that a front is over. Searches see it as a cost: the figure, negated where higher is better.</summary>
/// <param name="Name">As the user gave it, such as <c>sbl_db</c> or <c>level_db:2</c>.</param>
/// <param name="Term">The figure, harmonic and subarray.</param>
internal sealed record FrontFigure(string Name, GoalTerm Term)
{
    public double Sign => Term.HigherIsBetter ? -1 : 1;

    public bool IsLevel => Term.Figure is GoalFigure.SllDb or GoalFigure.SblDb or GoalFigure.LevelDb;

    /// <summary>Whether a spec has a key that limits it.</summary>
    public bool HasALimit => Term.Figure != GoalFigure.DirectivityDbi;

    /// <exception cref="InputException">It names no figure.</exception>
    public static FrontFigure Parse(string name)
    {
        string[] parts = name.Trim().Split(':'), keys = [.. Enum.GetValues<GoalFigure>().Select(GoalTerm.KeyOf)];
        if (!keys.Contains(parts[0]))
            throw new InputException($"{Source.Quote(name)} is not a figure. {(Spelling.Nearest(parts[0], keys) is { } near ? $"Did you mean {near}? " : "")}The figures are: {string.Join(", ", keys)}.");
        int?[] numbers = [.. parts.Skip(1).Select(part => int.TryParse(part, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number) ? number : (int?)null)];
        if (numbers.Length > 2 || numbers.Contains(null))
            throw new InputException($"{Source.Quote(name)} is not a figure. After the name may come a harmonic and then a subarray, as in sbl_db:2 or sll_db:1:2.");
        var term = new GoalTerm { Figure = Enum.GetValues<GoalFigure>()[Array.IndexOf(keys, parts[0])], Harmonic = numbers.ElementAtOrDefault(0), Subarray = numbers.ElementAtOrDefault(1) };
        return new FrontFigure(name.Trim(), term);
    }

    /// <summary>What two names have in common when they mean one figure.</summary>
    public object IdentityIn(Spec spec) => (Term.Figure, Term.IsOfABeam ? Term.BeamsIn(spec)[0] : null, Term.IsOfABeam ? default : (Math.Abs(Term.HarmonicOrDefault), Term.Subarray));

    /// <summary>The worst value of interest: the spec's limit, or without one the end of the figure's useful range.</summary>
    public double WorstIn(Spec spec, double floorDb)
    {
        BeamSpec? beam = Term.IsOfABeam ? Term.BeamsIn(spec)[0] : null;
        double NullWidthDeg() => Math.Min(180, beam!.FnbwDeg ?? beam.SkirtDeg ?? BeamAngles.WidthDeg(Units.Sine(beam.AngleDeg), BeamAngles.UncappedLobes / (spec.Array.Elements * spec.Array.GapRange.Min)));
        return Term.Figure switch
        {
            GoalFigure.SllDb => beam!.SllDb ?? 0,
            GoalFigure.SblDb => spec.Sidebands.Where(Caps).Min(band => (double?)band.LevelDb) ?? 0,
            GoalFigure.FnbwDeg => NullWidthDeg(),
            GoalFigure.HpbwDeg => beam!.HpbwDeg ?? (NullWidthDeg() / 2),
            GoalFigure.LevelDb => beam!.LevelDb ?? floorDb,
            GoalFigure.SidebandLossPercent => spec.Switching.MaxLossPercent ?? 100,
            GoalFigure.DirectivityDbi => 0,
            _ => spec.Array.MaxDrr,
        };
    }

    /// <summary>The value that leaves nothing to wish for.</summary>
    public double IdealIn(Spec spec, double floorDb) => Term.Figure switch
    {
        GoalFigure.SllDb or GoalFigure.SblDb => floorDb,
        GoalFigure.DirectivityDbi => 10 * Math.Log10(2 * spec.Array.Elements),
        GoalFigure.Drr => 1,
        _ => 0,
    };

    /// <summary>The spec with its limit on this figure replaced. Null removes a limit in dB.</summary>
    public Spec Limited(Spec spec, double? limit)
    {
        int harmonic = Math.Abs(Term.HarmonicOrDefault);
        return Term.Figure switch
        {
            GoalFigure.SllDb => WithBeam(beam => beam with { SllDb = limit }),
            GoalFigure.LevelDb => WithBeam(beam => beam with { LevelDb = limit }),
            GoalFigure.FnbwDeg => WithBeam(beam => beam with { FnbwDeg = limit }),
            GoalFigure.HpbwDeg => WithBeam(beam => beam with { HpbwDeg = limit }),
            GoalFigure.SblDb => spec with
            {
                Sidebands = [.. spec.Sidebands.Where(band => !Caps(band) || band.Last > band.First), .. limit is { } levelDb ? [new SidebandSpec { Harmonic = harmonic, LevelDb = levelDb, Subarray = Term.Subarray }] : Array.Empty<SidebandSpec>()],
            },
            GoalFigure.SidebandLossPercent => spec with { Switching = spec.Switching with { MaxLossPercent = limit } },
            GoalFigure.Drr => spec with { Array = spec.Array with { MaxDrr = limit ?? spec.Array.MaxDrr } },
            _ => spec,
        };

        Spec WithBeam(Func<BeamSpec, BeamSpec> change)
        {
            BeamSpec meant = Term.BeamsIn(spec)[0];
            return ReferenceEquals(meant, spec.Carrier)
                ? spec with { Carrier = change(meant) }
                : spec with { Beams = [.. spec.Beams.Select(beam => ReferenceEquals(beam, meant) ? change(beam) : beam)] };
        }
    }

    private bool Caps(SidebandSpec band) => band.Subarray == Term.Subarray && band.First <= Math.Abs(Term.HarmonicOrDefault) && band.Last >= Math.Abs(Term.HarmonicOrDefault);
}
