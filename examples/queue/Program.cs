// A simulator for `sweep drive`: one replication of an M/M/c queue, printed as a CSV row under its header.
// With two servers the true mean wait is 9/7 = 1.2857 and the utilisation is 0.75.
const double ArrivalRate = 1.5;
const double ServiceRate = 1;
const int WarmUp = 500;
const int Customers = 2000;

int servers = 2;
if (args.Length is not (1 or 2) || !int.TryParse(args[0], out int seed)
    || (args.Length == 2 && !int.TryParse(args[1], out servers)) || servers is < 1 or > 1000)
{
    Console.Error.WriteLine("usage: queue SEED [SERVERS], with 1 to 1000 servers");
    return 2;
}

Random random = new(seed);
double Exponential(double rate) => -Math.Log(1 - random.NextDouble()) / rate;

double[] freeAt = new double[servers];
double clock = 0, openedAt = 0, waited = 0, served = 0;
for (int customer = -WarmUp; customer < Customers; customer++)
{
    if (customer == 0)
        (openedAt, waited, served) = (clock, 0, 0);

    clock += Exponential(ArrivalRate);
    int server = Array.IndexOf(freeAt, freeAt.Min());
    double start = Math.Max(clock, freeAt[server]), service = Exponential(ServiceRate);
    freeAt[server] = start + service;
    waited += start - clock;
    served += service;
}

Console.WriteLine("wait,utilisation");
Console.WriteLine(FormattableString.Invariant($"{waited / Customers:G6},{served / servers / (clock - openedAt):G6}"));
return 0;
