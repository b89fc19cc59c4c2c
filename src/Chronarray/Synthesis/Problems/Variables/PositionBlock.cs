using Chronarray.Antennas;
using Chronarray.Numerics;

namespace Chronarray.Synthesis;

/// <summary>The positions, as one spacing or as each gap.</summary>
internal sealed class PositionBlock : VariableBlock
{
    /// <summary>A gap moves every element beyond it, so it moves the pattern more than other variables do.</summary>
    private const double GapScale = 0.3;

    private readonly IReadOnlyList<double>? _given;

    public PositionBlock(ArraySpec array, VariableList variables)
    {
        _given = array.PositionsWavelengths;
        IsEven = array.IsEvenlySpaced;
        bool eachIsFree = array.GapsWavelengths is not null;
        int gaps = eachIsFree ? array.Elements - 1 : Math.Min(1, array.Elements - 1);
        Gap = variables.Add(gaps, _ => array.GapRange, eachIsFree && array.Symmetric, GapScale);
        Motion = Gap switch
        {
            { Count: 0 } => Motion.None,
            { Items: 1 } => Motion.Stretch,
            _ => Motion.Free,
        };
    }

    /// <summary>Each gap, or the one spacing.</summary>
    public VariableRun Gap { get; }

    public Motion Motion { get; }

    public override bool Changes => Motion != Motion.None;

    public override IEnumerable<NaturalRun> NaturalRuns => [new(Gap)];

    /// <summary>Whether all gaps are the same, so that an array factor repeats every 1/spacing.</summary>
    public bool IsEven { get; }

    /// <summary>The position to write in a design, as given, or else with the first element at 0.</summary>
    public double PositionOf(RealBuffer x, ArrayState array, int element) =>
        _given?[element]
        ?? (IsEven ? element * Gap.Get(x, 0) : array.Aperture.Position[element] - array.Aperture.Position[0]);

    public override void Decode(RealBuffer x, byte[] ports, ArrayState array) => Decode(x, array.Aperture.Position);

    /// <summary>The positions alone, centred on 0.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Decode(RealBuffer x, RealBuffer positions)
    {
        Span<double> position = positions.Values;
        if (_given is not null)
        {
            for (int n = 0; n < position.Length; n++)
                position[n] = _given[n] - ((_given[0] + _given[^1]) / 2);
            return;
        }

        if (IsEven)
        {
            double spacing = Gap.Get(x, 0);
            double middle = (position.Length - 1) / 2.0;
            for (int n = 0; n < position.Length; n++)
                position[n] = (n - middle) * spacing;
            return;
        }

        position[0] = 0;
        for (int n = 1; n < position.Length; n++)
            position[n] = position[n - 1] + Gap.Get(x, n - 1);
        double centre = position[^1] / 2;
        for (int n = 0; n < position.Length; n++)
            position[n] -= centre;
    }

    [MethodImpl(Simd.Kernel)]
    public override void AddGradient(RealBuffer x, byte[] ports, ArrayGradient byArray, Span<double> gradient)
    {
        Span<double> by = byArray.Position.Values;
        double total = 0;
        double moment = 0;
        for (int n = 0; n < by.Length; n++)
        {
            total += by[n];
            moment += by[n] * (n - ((by.Length - 1) / 2.0));
        }

        if (IsEven)
        {
            by[0] = moment;
        }
        else
        {
            // A gap moves the elements after it up by half its change, and those before it down by half.
            double before = 0;
            for (int n = 0; n < Gap.Items; n++)
            {
                before += by[n];
                by[n] = (total / 2) - before;
            }
        }

        Gap.AddGradient(byArray.Position, gradient);
    }

    public override void Encode(ArrayState design, Candidate candidate)
    {
        RealBuffer position = design.Aperture.Position;
        double meanGap = design.Aperture.LongestWavelengths / Math.Max(1, design.Count - 1);
        for (int n = 0; n < Gap.Items; n++)
            Gap.Set(candidate.X, n, IsEven ? meanGap : position[n + 1] - position[n]);
    }

    /// <summary>Gaps that widen toward the ends taper the array by density.</summary>
    public override void Draw(Candidate candidate, StartSketch sketch, ArrayState array, RandomStream random)
    {
        double room = IsEven ? 0 : Gap.Range.Max - Gap.Range.Min;
        double flare = room * random.Next();
        double noise = room * random.LogBetween(0.01, 0.3);
        for (int n = 0; n < Gap.Items; n++)
        {
            // From −1 to 1 along the array. The mean of its square is a third.
            double place = (((2.0 * n) + 1) / Gap.Items) - 1;
            Gap.Set(
                candidate.X,
                n,
                sketch.GapWavelengths + (flare * ((place * place) - (1 / 3.0))) + (noise * random.Normal())
            );
        }
    }

    public override void Redraw(RealBuffer x, int element, RandomStream random)
    {
        if (Motion == Motion.Free && random.Chance(0.5))
            Gap.Set(x, Math.Min(element, Gap.Items - 1), random.Between(Gap.Range.Min, Gap.Range.Max));
    }
}
