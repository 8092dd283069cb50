namespace ReplicateWeights.Computing;

/// <summary>The gradient and the curvature of a Newton step, in every replicate.</summary>
internal interface INewtonEquations
{
    double Gradient(int column, int replicate);

    /// <summary>Solves curvature · step = right in each replicate that has a right side.</summary>
    double[]?[] SolveAll(double[]?[] rights);
}
