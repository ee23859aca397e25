"""A Wi-Fi of the tests' own: network namespaces on a bridge, with no route out. They end with their processes."""

import shutil
import subprocess

import pytest

_HOLD = ["sh", "-c", "echo up; exec timeout 120 cat"]  # Ends when its input closes, or by itself.


class Scene:
    def __init__(self):
        if not all(map(shutil.which, ("unshare", "nsenter", "ip"))):
            pytest.skip("needs Linux with unshare, nsenter and ip")
        self._holders = []
        try:
            self._hub = self._hold(["unshare", "--user", "--map-root-user", "--net"])
            self._ip(self._hub, *(f"link add {side} up type bridge mcast_snooping 0" for side in ("near", "far")))
        except (OSError, subprocess.CalledProcessError) as error:
            self.close()
            pytest.skip(f"cannot make network namespaces: {error}")

    def add_host(self, plugged=True):
        host = Host(self, self._hold([*self._hub, "unshare", "--net"]), len(self._holders) - 1)
        self._ip(self._hub, f"link add port{host.number} type veth peer name wifi netns {self._holders[-1].pid}")
        self._ip(self._hub, f"link set port{host.number} up master near")
        self._ip(host.enter, "link set lo up")
        if plugged:
            host.join_wifi()
        return host

    def close(self):
        for holder in self._holders:
            holder.communicate()

    def _hold(self, command):
        pipe = subprocess.PIPE
        holder = subprocess.Popen([*command, *_HOLD], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
        self._holders.append(holder)
        if not holder.stdout.readline():
            raise OSError("unshare was refused")
        return ["nsenter", f"--target={holder.pid}", "--user", "--net", "--preserve-credentials"]

    def _ip(self, enter, *lines):
        subprocess.run([*enter, "ip", "-batch", "-"], input="\n".join(lines), text=True, check=True, timeout=20)


class Host:
    """Put `enter` before a command to run it on this host."""

    def __init__(self, scene, enter, number):
        self._scene, self.enter, self.number = scene, enter, number
        self.address = f"192.0.2.{number}"

    def join_wifi(self):
        self._scene._ip(self.enter, f"address add {self.address}/24 dev wifi", "link set wifi up")

    def walk_to(self, side):
        """Hosts hear only those on their own side, "near" or "far". Nothing tells them that the others are gone."""
        self._scene._ip(self._scene._hub, f"link set port{self.number} master {side}")
