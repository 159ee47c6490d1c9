using LoadProfiles.Tests.Conformance;
using LoadProfiles.Training.Networks;

namespace LoadProfiles.Tests.Torch;

public sealed class TorchConformance : EndUseConformance
{
    protected override INetworkBackend Backend => NetworkBackends.Load("torch");
}
