import pytest

from tests.link.simulated_network import SimulatedNetwork


@pytest.fixture
def network(tmp_path):
    network = SimulatedNetwork(tmp_path)
    yield network
    network.close()
