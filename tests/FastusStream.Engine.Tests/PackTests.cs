using System.Text;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public sealed class PackTests : IDisposable
{
    // Six lines, so the text of each row starts on line 7.
    private const string Preamble = TemporaryPacks.Bare + "sort Bridge Person\ncascades main\ntype blast\nslot target entity\n";

    private const string Floods = """
        format 1
        import english
        sort Inundate
        verbs Inundate Transitive: flood swamp
        type flood
        slot target entity: count
        pattern flooded
          clause Inundate
          has object target:Building
          => flood
          yes "The river swamped two houses." target "two houses"
        """;

    private readonly TemporaryPacks _packs = new();

    public void Dispose() => _packs.Dispose();

    [Theory]
    [InlineData("words Brigde: span", "7:7: Unknown feature 'Brigde'. Did you mean 'Bridge'?")]
    [InlineData("words Tunnel: tube", "7:7: Unknown feature 'Tunnel'. Declare it with 'sort Tunnel'")]
    [InlineData("patern p", "7:1: Unknown statement 'patern'. Did you mean 'pattern'?")]
    [InlineData("words Bridge: \"foot bridge", "7:15: This quotation is not closed.")]
    [InlineData("words Bridge: “span”", "7:15: '“' has no meaning here. To match it in a text, put it in straight double quotes.")]
    [InlineData("rule r\n  match a\n  => keep", "7:1: This rule is in no cascade. Put a line above it such as 'cascade main'.")]
    [InlineData("cascade mian", "7:9: Unknown cascade 'mian'. Did you mean 'main'?")]
    [InlineData("cascade main\nrule r\n  match (a b\n  => keep", "9:13: Expected ')', but found the end of the line.")]
    [InlineData("cascade main\nrule r\n  match a?\n  => keep", "9:9: This can match no words at all.")]
    [InlineData("cascade main\nrule r\n  match b (a?)*\n  => keep", "9:15: This repeats something that can be empty.")]
    [InlineData("cascade main\nrule r\n  match \"a b\"\n  => keep", "9:9: \"a b\" is several words, but no list has it as a term.")]
    [InlineData("cascade main\nrule r\n  mach a", "9:3: Unknown line of a rule 'mach'. Did you mean 'match'?")]
    [InlineData("cascade main\nrule r\n  match a", "8:1: The rule mine/r has no '=>' line.")]
    [InlineData("cascade main\nrule r\n  match a\n  => grup Bridge", "10:6: Unknown action 'grup'. Did you mean 'group'?")]
    [InlineData("cascade main\nrule r\n  match a\n  weight 2\n  => keep", "10:10: Expected a weight from -1 to 1, but found 2.")]
    [InlineData("cascade main\nrule r\n  match ((a{40}){40}){40}\n  => keep", "9:9: This expression has more than 2000 parts")]
    [InlineData("cascade main\nrule r\n  match a owner:b\n  => keep\npattern p\n  clause a\n  has ownr Person\n  => blast", "13:7: Unknown label or role 'ownr'. Did you mean 'owner'?")]
    [InlineData("pattern p\n  match a\n  => blats", "9:6: Unknown type 'blats'. Did you mean 'blast'?")]
    [InlineData("pattern p\n  match a\n  => blast, target +Bridge", "9:13: Unknown label 'target'. Capture it")]
    [InlineData("pattern p\n  match a\n  => blast\npattern p\n  match b\n  => blast", "10:9: mine/p is already defined at")]
    [InlineData("filter f\n  if strict\n  => discard", "8:6: Unknown setting 'strict'.")]
    [InlineData("define A = a B\ndefine B = A", "8:12: A is defined by way of itself.")]
    [InlineData("sort Bridge < Person < Bridge", "7:24: Person cannot be under Bridge")]
    [InlineData("slot victim entity: nmae", "7:21: Unknown field 'nmae'. Did you mean 'name'?")]
    [InlineData("import englsh", "7:8: Unknown pack 'englsh'. Did you mean 'english'?")]
    [InlineData("lexicon \"words.tsv\"", "7:9: Unknown file 'words.tsv'. Name a .tsv file in this pack's folder.")]
    public void A_mistake_gives_its_place_and_a_likely_fix(string text, string expected) =>
        Assert.Contains($"{Path.DirectorySeparatorChar}pack.rules:{expected}", Assert.Throws<PackException>(() => _packs.Load(Preamble + text)).Message);

    [Theory]
    [InlineData("", "1:1: A pack starts with the line 'format 1'.")]
    [InlineData("# Later.\nformat 2\n@new", "2:1: This pack is in format 2, and this version reads format 1.")]
    [InlineData("format 1", "1:1: This pack has no language.")]
    public void A_manifest_needs_a_format_and_a_language(string manifest, string expected) =>
        Assert.Contains(expected, Assert.Throws<PackException>(() => _packs.Load(manifest)).Message);

    [Fact]
    public void Packs_that_import_each_other_are_refused()
    {
        _packs.Write("other", "format 1\nimport mine");
        Assert.Contains("imports itself", Assert.Throws<PackException>(() => _packs.Load("format 1\nimport other")).Message);
    }

    [Theory]
    [InlineData("stale-date-filtre", "on", "Did you mean 'stale-date-filter'?")]
    [InlineData("stale-date-filter", "maybe", "is on or off")]
    public void A_wrong_setting_is_refused(string name, string value, string expected) =>
        Assert.Contains(expected, Assert.Throws<PackException>(() => Extractor.Load(["violence"], new Dictionary<string, string> { [name] = value })).Message);

    [Fact]
    public void A_new_domain_runs_beside_a_built_in_one()
    {
        var extractor = Extractor.Load(["violence", _packs.Write("floods", Floods)]);
        var templates = extractor.Templates("Two schools were flooded. Rebels bombed a bridge.");
        Assert.Equal([("violence", "bombing"), ("floods", "flood")], templates.Select(template => (template.Pack, template.Type)));
        Assert.Equal(2.0, templates[1]["target"][0]["count"]);
    }

    [Fact]
    public void An_article_in_another_language_is_skipped()
    {
        Assert.Equal("language", BuiltInPacks.Violence.Extract(new Article("a", "Rebels bombed a bridge.") { Language = "it" }).Skipped);
        Assert.Single(BuiltInPacks.Violence.Extract(new Article("a", "Rebels bombed a bridge.") { Language = "EN-gb" }).Templates);
    }

    [Fact]
    public void The_hash_covers_files_imports_and_settings_but_not_how_a_file_is_saved()
    {
        const string Manifest = "format 1\nimport base\n";
        var hashes = new List<string>();
        _packs.Write("base", TemporaryPacks.Bare + "setting strict on");
        var folder = _packs.Write("mine", Manifest);
        Hash();
        File.WriteAllText(Path.Combine(folder, "pack.rules"), Manifest.Replace("\n", "\r\n"), Encoding.Unicode);
        Hash();
        Hash(new() { ["strict"] = "off" });
        _packs.Write("mine", "sort Bridge", "more.rules");
        Hash();
        _packs.Write("base", "sort Tunnel", "more.rules");
        Hash();
        Assert.Equal(hashes[0], hashes[1]);
        Assert.Equal(4, hashes.Distinct().Count());

        void Hash(Dictionary<string, string> settings = null) => hashes.Add(Extractor.Load([folder], settings).Packs[0].Hash);
    }

    [Fact]
    public void A_damaged_pack_gives_a_pack_error_and_nothing_worse()
    {
        const string Sound = Preamble + """
            tags Noun Seen Plural
            category Noun list nouns likely Seen
            inflect Noun Plural 0.3: "" > "s"
            nouns Bridge -Person: bridge "foot bridge"=2
            numbers 1 9 Seen
            setting strict on
            define Span = [Bridge !Person | span]{1,2}
            cascade main special
            rule r
              after Start _*?
              match head:Span (of owner:_)?
              may owner x:_
              => group Clause, like head Bridge, owner.same += this, value x * 2, remember initials head Seen
            refer it
              mention Clause
              to Bridge
              agree head
            field target.kind
              when Bridge: "bridge"
              else: -
            pattern p
              clause Bridge
              has this target:_
              if not strict
              => blast +Seen, target +Person
            apart a
              differ target
              later not when Seen
            filter f
              counts target over 1 multiple 2
              => take target Bridge within 2, infer target +Bridge, weight 0.5
            """;
        var random = new Random(7);
        var pieces = Sound.Split(' ');
        var outcomes = new HashSet<bool> { _packs.Load(Sound).Templates("foot bridges of steel").Count == 0 };
        for (var round = 0; round < 1500; round++)
        {
            var damaged = pieces.ToList();
            var at = random.Next(damaged.Count);
            damaged[at] = random.Next(4) switch
            {
                0 => "",
                1 => pieces[random.Next(pieces.Length)],
                2 => damaged[at][..random.Next(damaged[at].Length + 1)],
                _ => damaged[at].Insert(random.Next(damaged[at].Length + 1), $"{"()[]{}|!?*+-,:=<._\"\n09\0é"[random.Next(24)]}"),
            };
            var error = Record.Exception(() => _packs.Load(string.Join(' ', damaged)).Templates("foot bridges of steel, and 2 bridges"));
            Assert.True(error is null or PackException, $"{error}\n{string.Join(' ', damaged)}");
            outcomes.Add(error is null);
        }
        Assert.Equal(2, outcomes.Count);
    }
}
