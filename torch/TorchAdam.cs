using TorchSharp;
using static TorchSharp.torch;

namespace LoadProfiles.Torch;

/// <summary>
/// The optimiser of Kingma and Ba (2015). TorchSharp's own passes numbers as temporary <see cref="Scalar"/> objects, which a garbage
/// collection can free in the middle of a native call. So every Scalar in this project is named, and held until its call has returned.
/// </summary>
internal sealed class TorchAdam(Tensor parameters, double learningRate)
{
    private const double Beta1 = 0.9,
        Beta2 = 0.999;

    private readonly Tensor mean = zeros(parameters.shape, device: parameters.device),
        variance = zeros(parameters.shape, device: parameters.device);
    private int steps;

    /// <summary>Moves the parameters down the loss. The tensors that this makes belong to the caller's dispose scope.</summary>
    public void Step(Tensor loss)
    {
        Tensor gradient = autograd.grad([loss], [parameters])[0];
        steps++;
        using IDisposable untracked = no_grad();
        using Scalar beta1 = Beta1,
            beta2 = Beta2,
            rest1 = 1 - Beta1,
            rest2 = 1 - Beta2,
            epsilon = 1e-8,
            rate = -learningRate * Math.Sqrt(1 - Math.Pow(Beta2, steps)) / (1 - Math.Pow(Beta1, steps)),
            negligible = 1e-12,
            zero = 0.0,
            one = 1.0;
        mean.mul_(beta1).add_(gradient, rest1);
        variance.mul_(beta2).addcmul_(gradient, gradient, rest2);
        parameters.addcdiv_(mean, variance.sqrt().add_(epsilon, one), rate);

        // The penalty drives a dead unit's weights into subnormal numbers, which are far slower.
        Tensor dead = parameters.abs().lt(negligible);
        parameters.masked_fill_(dead, zero);
        mean.masked_fill_(dead, zero);
    }
}
