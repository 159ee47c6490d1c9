namespace LoadProfiles.Training.Networks;

/// <summary>The optimiser of Kingma and Ba (2015).</summary>
internal sealed class Adam(double[] parameters)
{
    private const double Beta1 = 0.9,
        Beta2 = 0.999,
        Epsilon = 1e-8;

    private readonly double[] mean = new double[parameters.Length],
        variance = new double[parameters.Length];
    private double decay1 = 1,
        decay2 = 1;

    /// <summary>To be filled before each step.</summary>
    public double[] Gradient { get; } = new double[parameters.Length];

    public void Step(double learningRate)
    {
        (decay1, decay2) = (decay1 * Beta1, decay2 * Beta2);
        double rate = learningRate * Math.Sqrt(1 - decay2) / (1 - decay1);
        double[] gradient = Gradient;
        for (int index = 0; index < parameters.Length; index++)
        {
            mean[index] = (Beta1 * mean[index]) + ((1 - Beta1) * gradient[index]);
            variance[index] = (Beta2 * variance[index]) + ((1 - Beta2) * gradient[index] * gradient[index]);
            parameters[index] -= rate * mean[index] / (Math.Sqrt(variance[index]) + Epsilon);

            // The penalty drives a dead unit's weights into subnormal numbers, which are a hundred times slower.
            if (Math.Abs(parameters[index]) < 1e-30)
            {
                parameters[index] = mean[index] = 0;
            }
        }
    }
}
