using FastusStream.Engine.Merging;
using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Engine.Rows;

/// <summary>Reads the reports in order, and puts each into the row that a model finds likeliest, or into a new one.</summary>
internal sealed class Linker(ArticleFacts facts, RowModel model, Merger merger, HashSet<string> overruled)
{
    private readonly LinkFeatures _features = new(facts);

    public List<Row> Run(List<Report> reports)
    {
        var rows = new List<Row>();
        var byRecency = new List<Row>();
        foreach (var report in reports)
        {
            facts.Document.Observer?.Reached(merger, rows.ConvertAll(each => each.Incident), report.Incident, facts.Situation);
            var row = Choose(report, rows, byRecency);
            if (row is null)
            {
                row = new Row(report, facts.Situation);
                rows.Add(row);
            }
            else
            {
                row.Add(report, facts.Situation);
                byRecency.Remove(row);
            }

            byRecency.Insert(0, row);
            if (byRecency.Count > Limits.MergeWindow)
                byRecency.RemoveAt(Limits.MergeWindow);
        }

        return rows;
    }

    /// <summary>Whether a rule that no model overrules lets two rows, or a row and a report, be one.</summary>
    public bool MayJoin(Row row, Report later)
    {
        var areBothKnown = later.IsKnown && row.Sample.TrueForAll(report => report.IsKnown);
        if (!areBothKnown && row.Incident.Type.Unify(later.Incident.Type) is null)
            return false;
        var observer = facts.Document.Observer;
        var mayJoin = true;
        foreach (var separation in merger.Separations)
        {
            var isBinding = !overruled.Contains(separation.Name);
            if ((!isBinding && observer is null) || !separation.Holds(row.Incident, later.Incident, facts.Situation))
                continue;
            observer?.Judged(separation.Name, later.Incident, facts.Document);
            mayJoin &= !isBinding;
        }

        return mayJoin;
    }

    private Row? Choose(Report report, List<Row> rows, List<Row> byRecency)
    {
        List<Alternative> alternatives = [new(null, features => _features.AddNew(features, report, rows.Count))];
        var candidates = byRecency.Take(Limits.RecentRows).Union(rows.Take(Limits.OpeningRows));
        foreach (var (recency, row) in candidates.Index())
        {
            if (!MayJoin(row, report))
                continue;
            if (report.Incident.Event is { } proved && proved == row.Incident.Event)
                return row;
            var isFirst = row == rows[0];
            alternatives.Add(new(row, features => _features.AddPair(features, report, row, recency, isFirst), 1.0 / (recency + 1)));
        }

        var probabilities = new RowQuestion(model, alternatives, facts.Pool) { Report = report }.Ask(facts.Document);
        foreach (var (index, alternative) in alternatives.Index())
            report.Links[alternative.Value ?? report] = probabilities[index];

        // Two rows can still be joined later, while one cannot be split. So a doubtful report starts a row of its own.
        var best = Array.IndexOf(probabilities, probabilities.Max());
        return probabilities[best] >= model.Threshold ? (Row?)alternatives[best].Value : null;
    }
}
