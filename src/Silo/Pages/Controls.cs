using Sweep.Application;

namespace Sweep.Silo;

/// <summary>The small parts that the workbench's forms and results share.</summary>
internal static class Controls
{
    /// <summary>
    /// A command that repeats a result, with a button that copies it. Its lines break only between words.
    /// </summary>
    public static Html Command(string command)
    {
        Html words = Html.Each(command.Split(' '), (word, index) => $"{(index > 0 ? " " : "")}<span>{word}</span>");
        return $"""<p class="command"><code>{words}</code><button type="button" data-copy>Copy</button></p>""";
    }

    public static Html Warning(string? text) => Html.If(text is not null, $"""<p class="warning">{text}</p>""");

    public static Html Text(string label, string name, string value = "", string hint = "", string? form = null) =>
        $"""
        <label class="field"><span>{label}</span><input name="{name}" value="{value}"{Of(form, name)}
          placeholder="{hint}" autocomplete="off" autocapitalize="off" spellcheck="false"></label>
        """;

    public static Html Select(
        string label,
        string name,
        IEnumerable<(string Value, string Text)> options,
        string? chosen = null,
        string? form = null)
    {
        return $"""
            <label class="field"><span>{label}</span>
            <select name="{name}"{Of(form, name)}>{Html.Each(options, Option)}</select></label>
            """;

        Html Option((string Value, string Text) each) =>
            $"""<option value="{each.Value}"{Html.Switch("selected", each.Value == chosen)}>{each.Text}</option>""";
    }

    /// <summary>A radio button or a check box, with its label.</summary>
    public static Html Choice(string type, string name, string value, string label, bool isChecked = false) =>
        $"""
        <label class="choice"><input type="{type}" name="{name}" value="{value}"
          {Html.Switch("checked", isChecked)}> {label}</label>
        """;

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

    /// <summary>The field of a flag that may be repeated, with a value on each line.</summary>
    public static Html Lines(Flag flag, string help) =>
        $"""
        <div><label class="field"><span>{flag.Name}</span>
        <textarea name="{flag.Key}" rows="2" placeholder="{flag.ValueName}" spellcheck="false"></textarea></label>
        <small>{help}</small></div>
        """;

    // A field that stands apart from its form is replaced with each result, and its id lets it keep the focus.
    private static Html Of(string? form, string name) =>
        Html.If(form is not null, $" form=\"{form}\" id=\"{form}-{name}\"");
}
