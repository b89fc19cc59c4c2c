namespace Chronarray.Reports.Charts;

/// <summary>What a plot shows, in its axes' units. The page and the printed figure are both drawn from it.</summary>
/// <param name="Name">Its file name, which holds none of the user's text.</param>
/// <param name="Title">Its caption.</param>
/// <param name="X">The horizontal axis, or the angle of a polar plot.</param>
/// <param name="Y">The vertical axis, or the radius.</param>
/// <param name="Layers">From the back to the front.</param>
internal sealed record Chart(string Name, string Title, Axis X, Axis Y, IReadOnlyList<Layer> Layers)
{
    /// <summary>
    /// A half disc with broadside up, or if its angles span a whole turn, a disc with the x axis to the right.
    /// </summary>
    public bool IsPolar { get; init; }

    /// <summary>Whether a unit is as long on one axis as on the other.</summary>
    public bool HasEqualScales { get; init; }

    /// <summary>Charts that a page offers in its place, by their titles.</summary>
    public IReadOnlyList<Chart> Alternatives { get; init; } = [];

    /// <summary>The same chart as one design's among those of several.</summary>
    public Chart OfOneAmong(IReadOnlyList<Exhibit> exhibits, int index) =>
        exhibits.Count == 1
            ? this
            : this with
            {
                Name = $"{Name}-design-{index + 1}",
                Title = $"{Title}: {exhibits[index].Label}",
            };
}

/// <summary>An axis, with its unit in its title.</summary>
internal sealed record Axis(string Title, double Min, double Max)
{
    /// <summary>The step between ticks while the whole range shows; null leaves it to the drawing.</summary>
    public double? Step { get; init; }

    /// <summary>The names of the places 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>Whether only whole numbers have a meaning.</summary>
    public bool IsWhole { get; init; }

    public bool IsLog { get; init; }

    /// <summary>The range of some values, with room at each end.</summary>
    public static Axis Around(string title, IEnumerable<double> values, bool isLog = false)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
        {
            double place = isLog ? Math.Log10(value) : value;
            if (double.IsFinite(place))
                (least, most) = (Math.Min(least, place), Math.Max(most, place));
        }
        if (least > most)
            (least, most) = (0, 1);
        double room =
            most - least > 1e-6 * Math.Max(1, Math.Abs(most))
                ? 0.05 * (most - least)
                : 0.05 * Math.Max(1, Math.Abs(most));
        return isLog
            ? new Axis(
                title,
                Math.Max(1e-300, Math.Pow(10, least - Math.Max(room, 0.5))),
                Math.Min(1e300, Math.Pow(10, most + Math.Max(room, 0.5)))
            )
            {
                IsLog = true,
            }
            : new Axis(title, least - room, most + room);
    }
}
