using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// The two sections of appsettings.json that a silo reads. The rest is ignored, so that another program's Kestrel or
/// Orleans section cannot move a silo's ports.
/// </summary>
/// <param name="Silo">The section <c>Sweep</c>, with a key for each flag.</param>
/// <param name="Logging">.NET's usual section <c>Logging</c>, which <c>Logging__*</c> variables override.</param>
internal sealed record AppSettings(IConfiguration Silo, IConfiguration Logging)
{
    private const string Name = "appsettings.json";
    private const long LargestFile = 1 << 20;

    public static AppSettings Read(string folder)
    {
        IConfiguration file = Load(new(Path.Combine(folder, Name)));
        string[] keys = [.. SiloSettings.All.Select(setting => setting.Key)];
        foreach (IConfigurationSection entry in file.GetSection("Sweep").GetChildren())
        {
            if (!keys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
                throw Spelling.Unknown($"key in the Sweep section of {Name}:", entry.Key, keys);
            if (entry.GetChildren().Any())
            {
                throw new InvalidInputException(
                    $"Sweep:{entry.Key} in {Name} is a list or an object. Give it one value.");
            }
        }

        return new(
            file.GetSection("Sweep"),
            new ConfigurationBuilder()
                .AddConfiguration(file.GetSection("Logging"))
                .AddEnvironmentVariables("Logging__")
                .Build());
    }

    private static IConfigurationRoot Load(FileInfo file)
    {
        if (!file.Exists)
            return new ConfigurationBuilder().Build();
        if (file.Length > LargestFile)
            throw new InvalidInputException($"{file.FullName} is larger than 1 MB. Start the silo in another folder.");

        try
        {
            using FileStream json = file.OpenRead();
            return new ConfigurationBuilder().AddJsonStream(json).Build();
        }
        catch (Exception error)
            when (error is FormatException or JsonException or IOException or UnauthorizedAccessException)
        {
            // The parser's own message quotes the text, which may be a password.
            string cause =
                error is JsonException json ? $"It is not JSON at line {json.LineNumber + 1}." : error.Message;
            throw new InvalidInputException(
                $"Cannot read {file.FullName}. {cause} Mend it, or start the silo in another folder.");
        }
    }
}
