"""Builds MCI Tablet as one folder that needs no Python and no network, for the system that this runs on.

pip install ".[freeze]"
python build_spec.py [FOLDER]

On Windows, installer.nsi then packs that folder into an installer.
"""

import argparse
import re
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path, PurePath
from typing import Any

from packaging.requirements import Requirement

from mci_tablet import __version__

ROOT = Path(__file__).absolute().parent
NAME = "mci-tablet"

# Modules that are imported by name, where PyInstaller cannot see it. Our own are all taken.
BY_NAME = ["reportlab.graphics.barcode", "reportlab.pdfbase", "sqlalchemy.dialects.sqlite"]
UNUSED_MODULES = [
    *("_pytest", "hypothesis", "mypy", "pygments", "rich", "setuptools", "sqlalchemy.testing"),
    *("PIL.ImageQt", "PIL.ImageTk", "PIL._avif", "numpy", "readline", "sqlalchemy.orm", "tkinter"),
    *(f"sqlalchemy.dialects.{name}" for name in ("mssql", "mysql", "oracle", "postgresql")),
]
# Qt plugins are left out unless named here. Qt's virtual keyboard, which is GPL only, must never come along.
QT_PLUGINS = re.compile(
    r"platforms/(lib)?q(windows|cocoa|xcb|wayland|offscreen)|imageformats/(lib)?qjpeg|printsupport/|styles/"
    r"|multimedia/(lib)?ffmpegmediaplugin"
    r"|platforminputcontexts/libcompose|wayland-(shell-integration/libxdg|decoration-client/libbradient)"
)
UNUSED_FILES = re.compile(r"PySide6/(Qt/)?translations/|opengl32sw\.dll|Lato-(?!Regular\.|Bold\.)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, nargs="?", default=ROOT / "dist", help=f"where {NAME}/ is made")
    folder = parser.parse_args().folder.absolute()
    try:
        import PyInstaller.__main__
    except ModuleNotFoundError:
        sys.exit('PyInstaller is not installed. Run: pip install ".[freeze]"')
    with tempfile.TemporaryDirectory() as work:
        spec = Path(work, f"{NAME}.spec")
        spec.write_text(f"import runpy\nrunpy.run_path({str(ROOT / 'build_spec.py')!r})['specify']()\n", "utf-8")
        options = ["--noconfirm", "--log-level", "WARN", "--distpath", str(folder), "--workpath", work]
        PyInstaller.__main__.run([*options, str(spec)])
    write_licenses(folder / NAME / "licenses")
    (folder / NAME / "VERSION.txt").write_text(f"{__version__}\n", "utf-8")
    size = sum(path.lstat().st_size for path in (folder / NAME).rglob("*"))
    print(f"Built MCI Tablet {__version__} in {folder / NAME} ({size / 1e6:.0f} MB).")


def specify() -> None:
    """What PyInstaller runs."""
    from PyInstaller.building.api import COLLECT, EXE, PYZ
    from PyInstaller.building.build_main import Analysis
    from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

    ours = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in (ROOT / "mci_tablet").rglob("[!_]*.py")]
    data = [(str(ROOT / folder), f"mci_tablet/{folder}") for folder in ("resources", "forms")]
    data += collect_data_files("fontpkg_lato")
    data += collect_data_files("nicknames") + copy_metadata("nicknames")  # It warns if it cannot read its version.
    found = Analysis(
        [str(ROOT / "mci_tablet" / "__main__.py")],
        pathex=[str(ROOT)],
        datas=data,
        hiddenimports=ours + [module for package in BY_NAME for module in collect_submodules(package)],
        excludes=UNUSED_MODULES,
    )
    code = PYZ(found.pure)
    # A Windows program either has a console or has none, so there is one for officers and one for the command line.
    programs = {NAME: True} | ({"MCI Tablet": False} if sys.platform == "win32" else {})
    looks = {"icon": str(ROOT / "resources" / "icon.png"), "version": version_info()} if len(programs) > 1 else {}
    executables = [
        EXE(code, found.scripts, exclude_binaries=True, name=name, console=console, upx=False, **looks)
        for name, console in programs.items()
    ]
    COLLECT(*executables, without_unused([*found.binaries, *found.datas]), name=NAME, upx=False)


def without_unused(files: list[tuple[str, str, str]]) -> list[tuple[str, str, str]]:
    """Drop the unused parts of Qt, and the libraries that only those need."""
    from PyInstaller.depend.bindepend import get_imports

    def needs(some: list[tuple[str, str, str]]) -> set[str]:
        return {PurePath(name).name.lower() for _, source, _ in some for name, _ in get_imports(source)}

    def name(file: tuple[str, str, str]) -> str:
        return PurePath(file[0]).name.lower()

    def is_unused(path: str) -> bool:
        return bool(UNUSED_FILES.search(path) or (re.match("PySide6/.*plugins/", path) and not QT_PLUGINS.search(path)))

    binaries = [file for file in files if file[2] in ("BINARY", "EXTENSION")]
    dropped = going = [file for file in files if is_unused(PurePath(file[0]).as_posix())]
    while suspects := needs([file for file in going if file in binaries]):
        binaries = [file for file in binaries if file not in going]
        orphans = suspects - needs(binaries)
        going = [file for file in binaries if name(file) in orphans]
        dropped = dropped + going
    gone = {name(file) for file in dropped}
    return [file for file in files if file not in dropped and not (file[2] == "SYMLINK" and name(file) in gone)]


def version_info() -> Any:
    """What Windows shows in the program's properties, and deployment tools read."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, re.findall(r"\d+", __version__)[:3]), 0)
    words = dict.fromkeys(("ProductName", "FileDescription"), "MCI Tablet")
    words |= dict.fromkeys(("ProductVersion", "FileVersion"), __version__)
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in words.items()])
    parts = [info.StringFileInfo([table]), info.VarFileInfo([info.VarStruct("Translation", [0x409, 1200])])]
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), parts)


def write_licenses(folder: Path) -> None:
    """Each package's own license files, and an index."""
    folder.mkdir()
    index = [f"MCI Tablet {__version__} is built with these.", ""]
    for package in sorted(
        {each.name: each for each in _needed_by(NAME, "camera")}.values(), key=lambda p: p.name.lower()
    ):
        about = package.metadata
        classified = [line.rpartition(":: ")[2] for line in about.get_all("Classifier", []) if "License ::" in line]
        terms = about.get("License-Expression") or about.get("License", "").partition("\n")[0] or ", ".join(classified)
        index.append(f"{package.name} {package.version}: {terms or 'see its folder'}")
        for file in package.files or ():
            if re.search(r"-info/.*(licen[cs]e|copying|notice)", file.as_posix(), re.IGNORECASE):
                target = folder.joinpath(package.name, *file.parts[1:])
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(str(file.locate()), target)
    index.append(f"Python {sys.version.split()[0]}: PSF-2.0")
    places = (Path(place, "LICENSE.txt") for place in (sys.base_prefix, sysconfig.get_path("stdlib")))
    for text in [place for place in places if place.exists()][:1]:
        shutil.copyfile(text, folder / "Python.txt")
    shutil.copytree(ROOT / "licenses" / "qt", folder / "Qt")
    shutil.copytree(ROOT / "licenses" / "nicknames", folder / "nicknames", dirs_exist_ok=True)  # Its wheel has none.
    # Windows ignores case, so there the pattern also matches the licenses folder.
    for own in filter(Path.is_file, ROOT.glob("LICENSE*")):
        shutil.copyfile(own, folder / "MCI Tablet.txt")
    (folder / "README.txt").write_text("\n".join(index) + "\n", "utf-8")


def _needed_by(name: str, extra: str = "") -> Iterator[metadata.Distribution]:
    for requirement in map(Requirement, metadata.requires(name) or ()):
        if not requirement.marker or requirement.marker.evaluate({"extra": extra}):
            yield metadata.distribution(requirement.name)
            yield from _needed_by(requirement.name)


if __name__ == "__main__":
    main()
