using ReplicateWeights.Jobs.Adjustments;
using ReplicateWeights.Jobs.Columns;
using ReplicateWeights.Jobs.Values;

namespace ReplicateWeights.Jobs.Stages;

/// <summary>The weights of the imputations after the first.</summary>
internal static class ImputedWeights
{
    public static FinalWeights AddTo(FinalWeights first, JobInput input)
    {
        FinalWeights WeightsOf(Sample later, int index)
        {
            if (!input.ImputesWeights)
            {
                return first with { Base = first.Base with { Sample = later } };
            }

            var computation = new Computation(input.Imputation(later));
            return new Problems()
                .At($"imputation {index + 2}")
                .Require(() => computation.Adjust(computation.BuildReplicates()));
        }

        FinalWeights all = first with { LaterImputations = [.. input.LaterImputations.Select(WeightsOf)] };
        return all.LaterImputations.All(later => later.FullSample.SequenceEqual(first.FullSample))
            ? all
            : all.Doubting(
                Doubt.ImputedWeights,
                "The weights differ between imputations. Each estimate here uses its imputation's own, but only the first's "
                    + "are stored, so figures made from those will differ. To avoid that, weight on nothing imputed."
            );
    }
}
