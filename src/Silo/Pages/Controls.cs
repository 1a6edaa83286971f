using Sweep.Application;

namespace Sweep.Silo;

/// <summary>The small parts that the workbench's forms and results share.</summary>
internal static class Controls
{
    /// <summary>
    /// A command that repeats a result, with a button that copies it. Its lines break only between words.
    /// </summary>
    public static Html Command(string command) =>
        $"""
        <p class="command"><code>{Html.Each(command.Split(' ').Index(), word =>
            $"{(word.Index > 0 ? " " : "")}<span>{word.Item}</span>")}</code><button type="button" data-copy>Copy</button></p>
        """;

    public static Html Warning(string? text) => Html.If(text is not null, $"""<p class="warning">{text}</p>""");

    public static Html Text(string label, string name, string value = "", string hint = "", string? form = null) =>
        $"""
        <label class="field"><span>{label}</span><input name="{name}" value="{value}" placeholder="{hint}"{Of(form, name)}
          autocomplete="off" autocapitalize="off" spellcheck="false"></label>
        """;

    public static Html Select(
        string label, string name, IEnumerable<(string Value, string Text)> options, string? chosen =
            null, string? form = null) =>
        $"""
        <label class="field"><span>{label}</span><select name="{name}"{Of(form, name)}>{Html.Each(options, option =>
            $"""<option value="{option.Value}"{Html.If(option.Value == chosen, $" selected")}>{option.Text}</option>""")}</select></label>
        """;

    /// <summary>A radio button or a check box, with its label.</summary>
    public static Html Choice(string type, string name, string value, string label, bool isChecked = false) =>
        $"""<label class="choice"><input type="{type}" name="{name}" value="{value}"{Html.If(isChecked, $" checked")}> {label}</label>""";

    /// <summary>A field under its flag's own name, since that is what messages call it.</summary>
    public static Html For(Flag flag)
    {
        Html field = flag.ValueName switch
        {
            null => Choice("checkbox", flag.Key, "true", flag.Name),
            string words when words.Contains('|') && !words.Any(char.IsUpper) =>
                Select(flag.Name, flag.Key, words.Split('|').Prepend("").Select(word => (word, word))),
            string placeholder => Text(flag.Name, flag.Key, hint: placeholder),
        };
        return $"<div>{field}<small>{flag.Description.Split(" Repeat")[0]}</small></div>";
    }

    // A field that stands apart from its form is replaced with each result, and its id lets it keep the focus.
    private static Html Of(string? form, string name) =>
        Html.If(form is not null, $" form=\"{form}\" id=\"{form}-{name}\"");
}
