namespace FastusStream.Engine.Merging.Choosing;

/// <summary>A <c>score</c> line of a filter. It gives a candidate its weight times each of its criteria.</summary>
internal sealed record ScoreLine(double Weight, Criterion[] Criteria)
{
    public double Points(in Candidate candidate, Situation situation)
    {
        var points = Weight;
        for (var i = 0; i < Criteria.Length && points != 0; i++)
            points *= Criteria[i](candidate, situation);
        return points;
    }
}
