using System.CommandLine;

namespace Sweep.Client;

/// <summary>A flag with one value that the command reads itself, so that an error can name the remedy.</summary>
internal class TextOption : Option<string>
{
    public TextOption(string name, string placeholder, string description)
        : base(name)
    {
        HelpName = placeholder;
        Description = description;
    }
}
