using FastusStream.Engine.Features;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>
/// Finds what a capitalised name stands for: its own pack's macro, else a feature, else an imported pack's macro.
/// So no name that a pack chooses can change the rules of one that it imports.
/// </summary>
internal sealed class Macros
{
    private readonly Dictionary<(string Pack, string Name), Statement> _definitions = [];
    private readonly Scope _scope;
    private readonly FeatureTable _table;

    public Macros(Scope scope, FeatureTable table)
    {
        (_scope, _table) = (scope, table);
        foreach (var statement in scope["define"])
        {
            var name = statement.Head.CapitalizedName("the macro's name");
            if (!_definitions.TryAdd((statement.Pack, name.Text), statement))
                throw name.Position.Error($"{name.Text} is already defined at {_definitions[(statement.Pack, name.Text)].Position}. Give one of them another name.");
        }
    }

    public IEnumerable<string> Names => _definitions.Keys.Select(key => key.Name);

    public Statement? Find(Atom name) => _definitions.GetValueOrDefault((name.Pack, name.Text)) ?? (_table.Find(name.Text) is not null ? null
        : _scope.Packs.First(pack => pack.Name == name.Pack).Closure.Select(pack => _definitions.GetValueOrDefault((pack.Name, name.Text))).LastOrDefault(macro => macro is not null));
}
