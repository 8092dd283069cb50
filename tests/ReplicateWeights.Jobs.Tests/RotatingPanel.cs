using MathNet.Numerics.Distributions;
using ReplicateWeights.Files.Tables;

namespace ReplicateWeights.Jobs.Tests;

/// <summary>
/// A synthetic monthly sample in eight strata. A home stays for four months, so a quarter are new each month. Some drop
/// out early and some join late, so sizes change. Its value has a lasting part and one that fades. In the last four
/// strata, homes may lie in two PSUs, which are now and then replaced.
/// </summary>
internal sealed class RotatingPanel
{
    public const int Groups = 4;
    public const double GroupTotal = 100_000;

    private const int Strata = 8;
    private const int HomesInGroup = 12;
    private const double Attrition = 0.04;
    private const double PsuTurnover = 0.02;
    private const double Persistence = 0.7;

    private readonly Random random;
    private readonly bool hasPsus;
    private readonly List<Home> homes = [];
    private readonly (int Number, double Effect)[] psus = new (int, double)[2 * Strata];
    private int numbers;

    public RotatingPanel(int seed, bool hasPsus)
    {
        random = new Random(seed);
        this.hasPsus = hasPsus;
        for (int psu = 0; psu < psus.Length; psu++)
        {
            OpenPsu(psu);
        }
    }

    public Dictionary<string, ITable> Tables =>
        new()
        {
            ["s"] = TableOf("id stratum psu line month w y", homes.Select(RowOf)),
            ["groups"] = TableOf(
                "month total",
                Enumerable.Range(1, Groups).Select(month => new[] { month, GroupTotal })
            ),
        };

    /// <summary>The total of y in each month in sample, once each such group is raised to its control.</summary>
    public double[] GroupTotals() =>
        [
            .. Enumerable
                .Range(1, Groups)
                .Select(month => GroupTotal * homes.Where(home => home.Month == month).Average(ValueOf)),
        ];

    public void Advance()
    {
        homes.RemoveAll(home => home.Month == Groups || random.NextDouble() < Attrition);
        foreach (Home home in homes)
        {
            home.Month++;
            home.Fading = (Persistence * home.Fading) + Gaussian(Math.Sqrt(1 - (Persistence * Persistence)));
        }

        for (int psu = 0; psu < psus.Length; psu++)
        {
            Select(psu, month: 1, HomesInGroup / 2);
            Select(psu, month: random.Next(2, Groups + 1), random.Next(2));
            if (IsPsu(psu) && random.NextDouble() < PsuTurnover)
            {
                homes.RemoveAll(home => home.Psu == psu);
                OpenPsu(psu);
            }
        }
    }

    private static MemoryTable TableOf(string header, IEnumerable<double[]> rows) =>
        new(
            [.. header.Split(' ').Select(name => new TableColumn(name, ColumnType.Number))],
            [.. rows.Select(row => row.Cast<object?>().ToArray())]
        );

    private bool IsPsu(int psu) => hasPsus && psu >= Strata;

    private double Gaussian(double sd) => Normal.Sample(random, 0, sd);

    private void OpenPsu(int psu)
    {
        psus[psu] = (++numbers, IsPsu(psu) ? Gaussian(0.2) : 0);
        for (int month = 1; month <= Groups; month++)
        {
            Select(psu, month, HomesInGroup / 2);
        }
    }

    private void Select(int psu, int month, int count)
    {
        for (int i = 0; i < count; i++)
        {
            homes.Add(
                new Home(++numbers, psu, random.NextDouble(), Gaussian(1)) { Month = month, Fading = Gaussian(1) }
            );
        }
    }

    private double ValueOf(Home home) => 10 + psus[home.Psu].Effect + home.Lasting + home.Fading;

    private double[] RowOf(Home home) =>
        [home.Number, home.Psu / 2, psus[home.Psu].Number, home.Line, home.Month, 1000, ValueOf(home)];

    private sealed record Home(int Number, int Psu, double Line, double Lasting)
    {
        public int Month { get; set; }

        public double Fading { get; set; }
    }
}
