using FastusStream.Engine.Phrases;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the <c>form</c> statement, which says what a quasi-logical form shows. A later pack's replaces an earlier one's.</summary>
internal static class FormCompiler
{
    public static LogicalForm? Compile(Scope scope, Vocabulary vocabulary, ExpressionParser parser)
    {
        if (scope["form"].LastOrDefault() is not { } statement)
            return null;
        var head = statement.Head;
        var terms = parser.Tests(head);
        head.ExpectEnd();

        var (roles, cases, features) = (new List<Role>(), new List<(Role, Role)>(), new List<int>());
        foreach (var line in statement.Body)
        {
            var showsRoles = line.OneOf("line of a form", "roles", "features") == "roles";
            while (!line.AtEnd)
            {
                if (!showsRoles)
                {
                    features.Add(vocabulary.TestedFeature(line.CapitalizedName("a feature"), []));
                    continue;
                }
                roles.Add(ReadRole(line));
                if (line.Take("."))
                    cases.Add((roles[^1], ReadRole(line)));
            }
        }
        return new LogicalForm(terms, [.. roles], [.. cases], [.. features]);

        Role ReadRole(Cursor line)
        {
            vocabulary.FollowedRoles.Add(line.Next);
            return vocabulary.Roles[line.Name("a role").Text];
        }
    }
}
