using Sweep.Client;

return await CommandLine.RunAsync(args);
