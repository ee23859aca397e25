import pytest

from tests.store.incidents import some_records, write


@pytest.fixture(scope="session")
def records():
    return tuple(some_records())


@pytest.fixture
def path(tmp_path, records):
    return write(tmp_path / "incidents" / "Test.mci", records, {"join-codes": "CODE"})
