namespace FastusStream.Engine.Phrases;

/// <summary>Numbers the roles and capture labels of a grammar, after the engine's own.</summary>
internal sealed class RoleTable
{
    private readonly List<string> _names = [.. Enum.GetNames<Role>().Select(name => name.ToLowerInvariant())];

    public Role this[string name]
    {
        get
        {
            if (!_names.Contains(name))
                _names.Add(name);
            return (Role)_names.IndexOf(name);
        }
    }

    public string NameOf(Role role) => _names[(int)role];
}
