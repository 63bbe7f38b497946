using System.CommandLine;

namespace FastusStream.Cli.Settings;

internal static class Choices
{
    /// <summary>Lets an option take only these words, which its help then lists.</summary>
    public static Option<T> OneOf<T>(this Option<T> option, params string[] words)
    {
        option.CompletionSources.Add(words);
        option.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => !words.Contains(token.Value)) is { } wrong)
                result.AddError($"{option.Name} takes {string.Join(", ", words[..^1])} or {words[^1]}, not '{wrong.Value}'.");
        });
        return option;
    }
}
