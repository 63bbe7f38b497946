using System.Globalization;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Monitoring;
using Spectre.Console;

namespace FastusStream.Cli.Views;

/// <summary>A cluster's status for people: a row for each member, and under the table whatever needs attention.</summary>
internal static class StatusView
{
    public static void Write(IAnsiConsole console, ClusterStatus status)
    {
        var table = new Table().Border(TableBorder.Rounded).AddColumns("Member", "State", "Partitions", "Lag", "Rate/s", "Articles", "Dead", "Packs");
        table.Columns[0].NoWrap();
        foreach (var column in table.Columns.Take(3..7))
            column.RightAligned().NoWrap();
        foreach (var (address, state, worker) in status.Members)
        {
            string[] figures = worker is null ? [] :
            [
                Runs(worker.Partitions), Number(worker.Lag), Number(worker.ArticlesPerSecond), Number(worker.Articles), Number(worker.DeadLetters),
                string.Join(", ", worker.Packs.Select(pack => $"{pack.Key} {pack.Value}")),
            ];
            table.AddRow(figures.Prepend(state).Prepend(address).Select(cell => new Text(SafeText.Line(cell))));
        }

        console.Write(table);
        foreach (var (address, _, worker) in status.Members)
        {
            string?[] notes = [worker is null ? "It does not answer." : worker.Problem, worker?.PackProblem, status.PacksDiffer.Contains(address) ? "Its packs differ from the other workers'." : null];
            foreach (var note in notes.OfType<string>())
                console.Write(new Text(SafeText.Line($"{address}: {note}") + "\n", new Style(Color.Yellow)));
        }
    }

    private static string Number(double? number) => number?.ToString("N0", CultureInfo.InvariantCulture) ?? "?";

    /// <summary>"0-3 7", for 0, 1, 2, 3 and 7.</summary>
    private static string Runs(IReadOnlyList<int> numbers) => numbers.Count == 0 ? "none" : string.Join(' ', numbers.Index()
        .GroupBy(each => each.Item - each.Index, each => each.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
