"""A private CUPS server with a cups-pdf queue. It listens on its own socket, and touches nothing of the system's."""

import contextlib
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

PPD = Path("/usr/share/ppd/cups-pdf/CUPS-PDF_opt.ppd")
QUEUE = "Station-1"

SERVER = """
Listen {root}/socket
Browsing No
WebInterface No
DefaultAuthType None
<Policy default>
JobPrivateValues none
<Limit All>
Order deny,allow
</Limit>
</Policy>
"""
FILES = """
ServerRoot {root}/etc
StateDir {root}/state
CacheDir {root}/cache
RequestRoot {root}/spool
TempDir {root}/spool/tmp
ErrorLog {root}/error.log
AccessLog {root}/access.log
PageLog {root}/page.log
Printcap {root}/printcap
"""
BACKEND = "Out {root}/out\nAnonDirName {root}/out\nSpool {root}/pdf-spool\nLog {root}\nLabel 1\nGrp root\n"


class Cups:
    def __init__(self, root):
        self.root, self.socket = root, str(root / "socket")

    def run(self, tool, *args):
        subprocess.run([tool, "-h", self.socket, *args], check=True, capture_output=True, timeout=30)

    def printed(self, seconds=30):
        """The PDF that the next job came out as."""
        for _ in range(seconds * 20):
            busy = subprocess.run(["lpstat", "-h", self.socket, "-o"], capture_output=True, check=True).stdout
            if (done := list((self.root / "out").glob("*.pdf"))) and not busy:
                data = done[0].read_bytes()
                done[0].unlink()
                return data
            time.sleep(0.05)
        raise AssertionError((self.root / "error.log").read_text())


@contextlib.contextmanager
def private_cups():
    tools = all(map(shutil.which, ("cupsd", "lpadmin", "lp", "unshare"))) and PPD.exists()
    if not tools or os.geteuid() or subprocess.run(["unshare", "-mn", "true"], capture_output=True).returncode:
        pytest.skip("needs CUPS with cups-pdf, which runs only as root")
    # Not pytest's folder: CUPS runs its filters as another user, and a socket's path must be short.
    with tempfile.TemporaryDirectory(prefix="cups") as folder:
        root = Path(folder)
        root.chmod(0o755)
        for name in ("etc", "state", "cache", "spool/tmp", "out"):
            (root / name).mkdir(parents=True)
        for name, text in (("cupsd", SERVER), ("cups-files", FILES), ("cups-pdf", BACKEND)):
            (root / "etc" / f"{name}.conf").write_text(text.format(root=root))
        # cups-pdf reads only /etc/cups, so the server gets its own view of that folder, and no network.
        start = 'mount --bind "$0" /etc/cups && exec cupsd -f -c "$0/cupsd.conf" -s "$0/cups-files.conf"'
        with subprocess.Popen(["unshare", "-mn", "sh", "-c", start, root / "etc"]) as server:
            try:
                for _ in range(200):
                    if (root / "socket").exists():
                        break
                    time.sleep(0.05)
                cups = Cups(root)
                cups.run("lpadmin", "-p", QUEUE, "-E", "-v", "cups-pdf:/", "-P", PPD)
                yield cups
            finally:
                server.terminate()
