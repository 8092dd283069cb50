using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReplicateWeights.Computing;

/// <summary>
/// Arithmetic across replicates. Each lane does the same separately rounded operations as the scalar tail, with no
/// fused multiply-add and no sum across lanes, so the vector width cannot change a bit.
/// </summary>
internal static class Lanes
{
    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        source = source[..target.Length];
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source)[..targets.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += sources[i] * factor;
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>
    /// <see cref="AddScaled"/> for several rows in turn, with the sums held in registers meanwhile. Each row is as long
    /// as the target, and starts at its offset in the block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaledRows(
        Span<double> target,
        ReadOnlySpan<double> block,
        ReadOnlySpan<(int Offset, double Factor)> rows
    )
    {
        // Additions to five sums hide each other's latency.
        const int Together = 5;
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        int done = 0;
        for (; done + Together <= targets.Length; done += Together)
        {
            Span<Vector<double>> sums = targets.Slice(done, Together);
            (Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d, Vector<double> e) = (
                sums[0],
                sums[1],
                sums[2],
                sums[3],
                sums[4]
            );
            foreach ((int offset, double factor) in rows)
            {
                ReadOnlySpan<double> part = block.Slice(
                    offset + (done * Vector<double>.Count),
                    Together * Vector<double>.Count
                );
                ReadOnlySpan<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(part);
                a += source[0] * factor;
                b += source[1] * factor;
                c += source[2] * factor;
                d += source[3] * factor;
                e += source[4] * factor;
            }

            (sums[0], sums[1], sums[2], sums[3], sums[4]) = (a, b, c, d, e);
        }

        for (; done < targets.Length; done++)
        {
            Vector<double> sum = targets[done];
            foreach ((int offset, double factor) in rows)
            {
                sum += new Vector<double>(block[(offset + (done * Vector<double>.Count))..]) * factor;
            }

            targets[done] = sum;
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            double sum = target[i];
            foreach ((int offset, double factor) in rows)
            {
                sum += block[offset + i] * factor;
            }

            target[i] = sum;
        }
    }

    /// <summary>target += source.</summary>
    public static void Add(Span<double> target, ReadOnlySpan<double> source) => AddScaled(target, source, 1);

    /// <summary>target ·= factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> factors)
    {
        factors = factors[..target.Length];
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(factors)[..targets.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] *= sources[i];
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] *= factors[i];
        }
    }

    /// <summary>target += sizes · size · (factors − 1). The sizes may be the target itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddDeviations(
        Span<double> target,
        ReadOnlySpan<double> sizes,
        double size,
        ReadOnlySpan<double> factors
    )
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> scales = MemoryMarshal.Cast<double, Vector<double>>(sizes)[..targets.Length];
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(factors)[..targets.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += scales[i] * size * (sources[i] - Vector<double>.One);
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += sizes[i] * size * (factors[i] - 1);
        }
    }

    /// <summary>target = weight · (1 + scale · (plus − minus)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Perturb(
        Span<double> target,
        double weight,
        double scale,
        ReadOnlySpan<double> plus,
        ReadOnlySpan<double> minus
    )
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> pluses = MemoryMarshal.Cast<double, Vector<double>>(plus)[..targets.Length];
        ReadOnlySpan<Vector<double>> minuses = MemoryMarshal.Cast<double, Vector<double>>(minus)[..targets.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] = (Vector<double>.One + ((pluses[i] - minuses[i]) * scale)) * weight;
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] = (1 + ((plus[i] - minus[i]) * scale)) * weight;
        }
    }

    /// <summary>The least and greatest of finite values, which no order of comparison can change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Least, double Greatest) Range(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> low = new(values[0]);
        Vector<double> high = low;
        foreach (Vector<double> vector in vectors)
        {
            low = Vector.MinNative(low, vector);
            high = Vector.MaxNative(high, vector);
        }

        double least = low[0];
        double greatest = high[0];
        for (int i = 1; i < Vector<double>.Count; i++)
        {
            least = double.MinNative(least, low[i]);
            greatest = double.MaxNative(greatest, high[i]);
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            least = double.MinNative(least, value);
            greatest = double.MaxNative(greatest, value);
        }

        return (least, greatest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AnyAtLeast(ReadOnlySpan<double> values, ReadOnlySpan<double> limits)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        ReadOnlySpan<Vector<double>> bounds = MemoryMarshal.Cast<double, Vector<double>>(limits);
        bool any = false;
        for (int i = 0; i < vectors.Length; i++)
        {
            any |= Vector.GreaterThanOrEqualAny(vectors[i], bounds[i]);
        }

        for (int i = vectors.Length * Vector<double>.Count; i < values.Length; i++)
        {
            any |= values[i] >= limits[i];
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllZero(ReadOnlySpan<double> values) =>
        values.IsEmpty || (values[0] == 0 && !AnyNonZero(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AnyNonZero(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> bits = Vector<double>.Zero;
        foreach (Vector<double> vector in vectors)
        {
            bits |= vector;
        }

        bool any = bits != Vector<double>.Zero;
        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            any |= value != 0;
        }

        return any;
    }
}
