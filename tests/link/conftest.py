import pytest

from tests.link.air import Air


@pytest.fixture
def air(tmp_path):
    air = Air(tmp_path)
    yield air
    air.close()
