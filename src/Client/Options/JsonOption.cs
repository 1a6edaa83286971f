using System.CommandLine;

namespace Sweep.Client;

/// <summary><c>--json</c>.</summary>
internal sealed class JsonOption : Option<bool>
{
    public JsonOption()
        : base("--json") => Description = "Print the result as one JSON document.";
}
