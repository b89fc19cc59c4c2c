namespace Chronarray.Optimization.Population;

/// <summary>
/// DEGL: the donor blends a step towards the best of all with one towards the best of the member's neighbours on a
/// ring.
/// </summary>
internal sealed class DeglStrategy(
    PopulationEngine population,
    Rates rates,
    double neighbourhoodShare,
    double globalWeight
) : DeStrategy(population, rates)
{
    private readonly int _radius = Math.Clamp(
        (int)(neighbourhoodShare * population.Size / 2),
        1,
        (population.Size - 1) / 2
    );
    private readonly double[] _local = new double[population.Dimensions];

    public override void Mutate(int member, double scale, double[] donor)
    {
        // The neighbourhood's places run along the ring, with the member itself at the place numbered _radius.
        int places = (2 * _radius) + 1;
        int leader = member;
        int p = Random.Other(places, _radius);
        int q = Random.Other(places, _radius, p);
        for (int place = 0; place < places; place++)
        {
            if (Population.Costs[Neighbour(place)] < Population.Costs[leader])
                leader = Neighbour(place);
        }
        double[][] members = Population.Members;
        Combine(members[member], members[leader], members[Neighbour(p)], members[Neighbour(q)], scale, _local);
        MutateTowardsBest(member, scale, donor);
        for (int d = 0; d < donor.Length; d++)
            donor[d] = double.Lerp(_local[d], donor[d], globalWeight);

        int Neighbour(int place) => (member + place - _radius + Population.Size) % Population.Size;
    }
}
