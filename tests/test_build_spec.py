import shutil
from importlib.util import find_spec

import pytest

import build_spec


@pytest.mark.skipif(not find_spec("PySide6.QtMultimedia"), reason="a build holds the camera's libraries")
def test_a_folder_named_like_a_license_is_not_taken_for_one(tmp_path, monkeypatch):
    shutil.copytree(build_spec.ROOT / "licenses", tmp_path / "licenses")
    (tmp_path / "LICENSES").mkdir(exist_ok=True)  # What the folder above is, to Windows.
    (tmp_path / "LICENSE.txt").write_text("Our terms")
    monkeypatch.setattr(build_spec, "ROOT", tmp_path)
    build_spec.write_licenses(out := tmp_path / "out")
    assert (out / "MCI Tablet.txt").read_text() == "Our terms"
    assert "msgspec" in (out / "README.txt").read_text()
    assert (out / "Qt" / "LGPL-3.0.txt").exists()
