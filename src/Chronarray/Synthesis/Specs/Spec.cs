using Chronarray.Antennas;

namespace Chronarray.Synthesis;

/// <summary>What the hardware allows and what the pattern must do. It names no algorithm.</summary>
public sealed record Spec
{
    private static readonly BeamSpec PlainCarrier = new();

    private readonly BeamSpec? _carrier;
    private readonly BeamSpec? _main;
    private readonly bool? _carrierIsWanted;

    /// <summary>Free text.</summary>
    public string? Title { get; init; }

    /// <summary>The elements and their static weights.</summary>
    public required ArraySpec Array { get; init; }

    /// <summary>What the switches can do.</summary>
    public SwitchingSpec Switching { get; init; } = new();

    /// <summary>The frequencies, and how the switches and elements depart from the ideal.</summary>
    public Hardware Hardware { get; init; } = Hardware.Ideal;

    /// <summary>The beam on harmonic 0.</summary>
    public BeamSpec Carrier
    {
        get => _carrier ?? PlainCarrier;
        init => _carrier = value;
    }

    /// <summary>
    /// The beam whose harmonic every level is relative to. It is the <see cref="Carrier"/> unless it is set in place of
    /// that, for a main beam on another harmonic.
    /// </summary>
    public BeamSpec Main
    {
        get => _main ?? Carrier;
        init => _main = value;
    }

    /// <summary>
    /// Whether the carrier is a beam to be used, so that its gain counts in the default goal and its power in the
    /// budget. By default it is wanted if <see cref="Carrier"/> is set. Without other beams it is always wanted.
    /// </summary>
    public bool CarrierIsWanted
    {
        get => (_carrierIsWanted ?? _carrier is not null) || _main is not null || Beams.Count == 0;
        init => _carrierIsWanted = value;
    }

    /// <summary>Further beams: on sidebands, or on a subarray's carrier.</summary>
    public IReadOnlyList<BeamSpec> Beams { get; init; } = [];

    /// <summary>Caps on whole harmonics.</summary>
    public IReadOnlyList<SidebandSpec> Sidebands { get; init; } = [];

    /// <summary>A cap on every harmonic that carries no beam.</summary>
    public SpuriousSpec? Spurious { get; init; }

    /// <summary>Caps on sectors.</summary>
    public IReadOnlyList<NullSpec> Nulls { get; init; } = [];

    /// <summary>
    /// Terms whose sum is minimised while the limits hold. With none, <c>auto</c> keeps up to 3 dB of margin and spends
    /// the rest on the weakest beam's gain.
    /// </summary>
    public IReadOnlyList<GoalTerm> Goal { get; init; } = [];

    /// <summary>
    /// Asks for the largest margin alone, as <c>maximize = "margin_db"</c> does. Terms in <see cref="Goal"/> take its
    /// place.
    /// </summary>
    public bool MaximizesMargin { get; init; }

    /// <summary>The directions over which its patterns are measured.</summary>
    public ArrayView View => Design.ViewOf(Hardware, Array.IsPlanar);

    /// <summary>What turns its angles into a coordinate. On the disc that serves only for widths.</summary>
    internal AngleAxis Axis => View == ArrayView.Line ? AngleAxis.Line : AngleAxis.Horizon;

    /// <summary>The aperture of a valid spec; null for a line.</summary>
    internal PlanarAperture? Plane
    {
        get
        {
            if (View == ArrayView.Line)
                return null;

            (IReadOnlyList<double> x, IReadOnlyList<double> y) = Array.FixedPositions();
            return PlanarAperture.Of(x, y, Hardware, (x.Average(), y.Average()));
        }
    }

    /// <summary>The width of a sidelobe of the longest array allowed, in the u of its <see cref="Axis"/>.</summary>
    internal double LobeU =>
        1 / Math.Max(1, View == ArrayView.Line ? Array.Elements * Array.GapRange.Max : Math.PI * Plane!.Diameter);

    /// <summary>The main beam, then the others.</summary>
    internal IEnumerable<BeamSpec> AllBeams => Beams.Prepend(Main);

    internal bool HasBothMainAndCarrier => _main is not null && _carrier is not null;

    /// <summary>The table of the main beam in a file.</summary>
    internal string MainTable => _main is null ? "carrier" : "main";

    /// <summary>Specs are equal by what they say, whether a default is spelt out or not.</summary>
    public bool Equals(Spec? other) => other is not null && Values().Equals(other.Values());

    /// <inheritdoc/>
    public override int GetHashCode() => Values().GetHashCode();

    private object Values() =>
        (
            Title,
            Array,
            Switching,
            Hardware,
            Main,
            CarrierIsWanted,
            Beams,
            Sidebands,
            Spurious,
            Nulls,
            Goal,
            MaximizesMargin
        );

    /// <summary>How long an element, counted from 0, may be on.</summary>
    internal Interval DurationRangeOf(int element)
    {
        if (Array.HasFailed(element))
            return Interval.Exactly(0);
        return Switching.Durations is { } given ? Interval.Exactly(given[element]) : Switching.DurationRange;
    }

    /// <summary>The spec with one of <see cref="AllBeams"/> replaced.</summary>
    internal Spec WithBeam(int index, BeamSpec beam)
    {
        if (index == 0 && _main is not null)
            return this with { Main = beam };

        // Setting the carrier would by default make it wanted, so the present answer is carried over.
        if (index == 0)
            return this with { Carrier = beam, CarrierIsWanted = CarrierIsWanted };
        return this with { Beams = [.. Beams.Select((other, i) => i + 1 == index ? beam : other)] };
    }

    internal BeamAngles AnglesOf(BeamSpec beam) => new(Axis, beam.CentreDeg);

    internal Direction DirectionOf(BeamSpec beam) =>
        View == ArrayView.Horizon ? Direction.OnHorizon(beam.CentreDeg) : Direction.Of(beam.CentreDeg, beam.PhiDeg);

    /// <summary>The beam that static phases steer a subarray's carrier to; null where they are equal.</summary>
    internal BeamSpec? SteeredBeam(int subarray) => CarrierBeamOf(subarray) ?? CarrierBeamOf(subarray: null);

    /// <summary>Where static phases steer a subarray's carrier, on a line.</summary>
    internal double SteeringDeg(int subarray) => SteeredBeam(subarray)?.AngleDeg ?? 0;

    /// <summary>The same in any view.</summary>
    internal Direction SteeringOf(int subarray) => SteeredBeam(subarray) is { } beam ? DirectionOf(beam) : default;

    /// <summary>
    /// The beam at which the main harmonic of a subarray, or for null of all ports, is meant to peak.
    /// </summary>
    internal BeamSpec MainBeamOf(int? subarray)
    {
        if (subarray is not { } port)
            return Main;
        if (Main.Harmonic == 0)
        {
            return CarrierBeamOf(port, takesSectors: true)
                ?? CarrierBeamOf(subarray: null, takesSectors: true)
                ?? PlainCarrier;
        }

        return AllBeams.FirstOrDefault(beam => beam.Harmonic == Main.Harmonic && beam.Subarray == port) ?? Main;
    }

    private BeamSpec? CarrierBeamOf(int? subarray, bool takesSectors = false) =>
        AllBeams.LastOrDefault(beam =>
            beam.Harmonic == 0 && beam.Subarray == subarray && (takesSectors || beam.Shape is not SectorShape)
        );
}
