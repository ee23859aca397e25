import pytest

from tests.ui import monkey


@pytest.mark.parametrize("seed", [1, 2])
def test_a_monkey_taps_across_the_pages_with_no_exception(officer, seed, tmp_path):
    (drive := tmp_path / "drive").mkdir()
    assert len(monkey.run(officer, 400, seed, drive)) > 20
