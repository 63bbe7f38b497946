using FastusStream.Engine.Automata;
using FastusStream.Engine.Compiler;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Checking;

/// <summary>Finds the rules that can never match or never win, and the tests for a feature that nothing has.</summary>
internal sealed class DeadRules
{
    private const int BeforeCascades = -1;

    private readonly CheckedPacks _packs;
    private readonly FeatureTable _table;
    private readonly IReadOnlyList<Cascade> _cascades;
    private readonly Dictionary<string, RuleSource> _own;

    /// <summary>The number of the first cascade in which an item can have each feature. One past the last stands for the later stages.</summary>
    private readonly Dictionary<int, int> _firstGiven = [];

    public DeadRules(CheckedPacks packs)
    {
        (_packs, _table, _cascades) = (packs, packs.Grammar.Table, packs.Grammar.Parser.Cascades);
        _own = RuleSource.In([packs.Judged]).ToDictionary(rule => rule.Name);

        // What a rule remembers is there from the start of the next sentence. One that is switched off counts as a word list does.
        var numbers = _cascades.Index().SelectMany(cascade => cascade.Item.Rules.Where(rule => !rule.Actions.Any(action => action is RuleAction.Remember)).Select(rule => (rule.Name, cascade.Index))).ToDictionary();
        var builtIn = Enum.GetValues<BuiltIn>().Select(feature => (Feature: (int)feature, Number: BeforeCascades));
        var given = packs.Grammar.Uses.Given.Select(use => (use.Feature, Number: packs.StatementAt(use.Position) switch
        {
            { Keyword: "rule" } rule => numbers.GetValueOrDefault(Scope.RuleName(rule), BeforeCascades),
            { Keyword: var keyword } when Scope.RuleKeywords.Contains(keyword) => _cascades.Count,
            _ => BeforeCascades,
        }));
        foreach (var (feature, number) in builtIn.Concat(given).Distinct().OrderBy(each => each.Number))
        {
            foreach (var implied in _table.WithAncestors(feature).Members())
                _firstGiven.TryAdd(implied, number);
        }
    }

    public IEnumerable<Warning> Find()
    {
        List<Warning> dead =
        [
            .. _cascades.Index().SelectMany(cascade => cascade.Item.Rules.Where(rule => _own.ContainsKey(rule.Name)).Select(rule => Unmatchable(rule.Name, rule.Matcher, cascade.Index) ?? Unwinnable(rule, cascade.Item))).OfType<Warning>(),
            .. _packs.Grammar.Domain.Recognizer.Patterns.Where(pattern => _own.ContainsKey(pattern.Name))
                .Select(pattern => Unmatchable(pattern.Name, pattern.Matcher, _cascades.Count)).OfType<Warning>(),
        ];

        // A pack with types and no pattern that starts an incident is for domains to import, and they give what it tests.
        var domain = _packs.Grammar.Domain;
        if (domain.Rows is not null && !domain.Recognizer.Patterns.Any(pattern => pattern.Starts))
            return dead;
        var rest = _packs.Own.Except(dead.Select(warning => _packs.StatementAt(warning.Position))).ToHashSet();
        return dead.Concat(
            from use in _packs.Grammar.Uses.Tested
            where !_firstGiven.ContainsKey(use.Feature) && rest.Contains(_packs.StatementAt(use.Position))
            select new Warning(use.Position, $"No word has {_table.NameOf(use.Feature)} and no rule gives it, so testing for it changes nothing."));
    }

    private string? WhyAbsent(int feature, int cascade) => _table.IsWord(feature) ? null
        : !_firstGiven.TryGetValue(feature, out var first) ? $"no word has {_table.NameOf(feature)} and no rule gives it"
        : first <= cascade ? null
        : $"{_table.NameOf(feature)} is first given {(first < _cascades.Count ? $"in the later cascade {_cascades[first].Name}" : "after the cascades")}";

    private Warning? Unmatchable(string name, Matcher matcher, int cascade)
    {
        var (source, satisfier) = (_own[name], new Satisfier(_table, feature => WhyAbsent(feature, cascade)));
        (RuleLine Line, string? Reason)[] lines =
        [
            (source.Body, satisfier.Refute(matcher.Body, matcher.Alphabet)),
            .. source.Contexts.Zip(matcher.Contexts, (line, context) => (line, context.IsWanted ? satisfier.Refute(context.Automaton, matcher.Alphabet)
                : context.Automaton.FirstTests() is null ? "what it forbids can be empty, and so is always there" : null)),
            .. source.Constraints.Zip(matcher.Constraints, (line, constraint) => (line, constraint is Constraint.Linked { Kind: Constraint.Need.Has } linked ? satisfier.Refute(linked.Test) : null)),
        ];
        return lines.Where(each => each.Reason is not null).Select(each => new Warning(each.Line.Position, $"{name} can never match: {each.Reason}.")).FirstOrDefault();
    }

    /// <summary>A cascade's rules stand in the order in which they win.</summary>
    private Warning? Unwinnable(Rule rule, Cascade cascade)
    {
        var reason = cascade.IsWeighed ? null
            : rule.Weight <= 0 ? $"its weight is not above 0, and the cascade {cascade.Name} is not weighed"
            : cascade.Rules.Index().FirstOrDefault(other => Hides(other.Item, other.Index)).Item is { } winner ? $"{winner.Name} matches the same, with no further condition, and always wins"
            : null;
        return reason is null ? null : new Warning(_own[rule.Name].Position, $"{rule.Name} can never fire: {reason}.");

        bool Hides(Rule other, int index) => other is { Weight: > 0, Matcher: { Contexts: [], Constraints: [] } }
            && (other.Segment < rule.Segment || (other.Segment == rule.Segment && !cascade.Rules.Take(index + 1).Contains(rule)))
            && other.Matcher.Body.States.Select(Unlabelled).SequenceEqual(rule.Matcher.Body.States.Select(Unlabelled));

        static (int, int, int) Unlabelled(NfaState state) => (state.Test, state.Next, state.Other);
    }
}
