"""Small files that would take minutes or gigabytes to read naively. Each runs with little memory and processor time."""

import base64
import io
import json
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from PIL import Image

resource = pytest.importorskip("resource", reason="only Unix can cap a process")


def capped(*args):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (250_000_000,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (8, 8))

    command = [sys.executable, "-m", "mci_tablet", *map(str, args)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", preexec_fn=cap, timeout=120, check=False)


@pytest.mark.parametrize("line", ["{} = 1", "[{}]", "x = {{ {} = 1 }}"])
def test_a_profile_with_a_key_of_40000_parts_is_refused(data_folder, tmp_path, line):
    key = ".".join(["a", '"b" '] * 20_000)
    (data_folder / "profiles").mkdir(parents=True)
    (data_folder / "profiles" / "ours.toml").write_text(f'based_on = "florida"\n{line.format(key)}\n')
    (tmp_path / "script").write_text('{"do": "open", "profile": "ours"}')
    done = capped("play", tmp_path / "script", "-o", tmp_path / "out.mci")
    assert "ours.toml: line 2 has a key of more than 16 dotted parts" in done.stderr


def test_a_workbook_with_a_million_formatted_empty_rows_is_read(tmp_path):
    book, small = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Hospital"])
    book.active.append(["Harbor"])
    book.save(small)
    empty = b'<row r="%d" s="0" customFormat="1"><c r="A%d" s="0"/><c r="B%d" s="0"/></row>'
    rows = b"".join(empty % (number, number, number) for number in range(3, 2**20))
    with zipfile.ZipFile(small) as old, zipfile.ZipFile(tmp_path / "list.xlsx", "w", 8, compresslevel=1) as new:
        for part in old.namelist():
            new.writestr(part, old.read(part).replace(b"</sheetData>", rows + b"</sheetData>"))
    assert "Saved: 1 new" in capped("import", "hospitals", tmp_path / "list.xlsx").stdout


def test_a_scripts_map_that_is_no_picture_or_is_huge_is_refused(tmp_path):
    def png(side):
        Image.new("1", (side, side)).save(file := io.BytesIO(), "PNG")
        return file.getvalue()

    pictures = [b"no picture", png(10_000), png(2400)[:200], png(2400)]
    maps = [{"do": "map", "picture": base64.b64encode(picture).decode()} for picture in pictures]
    (tmp_path / "script").write_text("\n".join(map(json.dumps, [{"do": "open"}, *maps])))
    assert capped("play", tmp_path / "script", "-o", tmp_path / "out.mci").stderr.splitlines() == [
        "line 2: The map's picture is not a PNG or a JPEG, or it is damaged.",
        "line 3: The map's picture is too large: the limit is 2,400 pixels a side.",
        "line 4: The map's picture is not a PNG or a JPEG, or it is damaged.",
    ]
