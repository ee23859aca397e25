"""Tablets with real files and real encryption, on a simulated network whose time, losses and reach a test controls."""

import functools
import heapq
import itertools
import random
from datetime import timedelta

from mci_tablet.encryption.cipher import Cipher
from mci_tablet.exporters.board import board
from mci_tablet.incident.actions import OpenIncident
from mci_tablet.link.messages import EVERYONE, decrypt_message, encrypt_message, topic
from mci_tablet.link.replica import Replica
from mci_tablet.link.sync import Sync
from mci_tablet.logbook import Logbook
from mci_tablet.store.file import IncidentFile
from tests.tablets import START, cached_profile, tablet, wait


@functools.cache
def quick_cipher(secret):
    """Deriving a key is slow on purpose, and has tests of its own."""
    return Cipher(random.Random(secret).randbytes(32))


def new_incident(name="Bus crash", drill=False, minutes_later=0):
    logbook = tablet()
    wait(logbook, minutes_later)
    logbook.do(OpenIncident(name=name, estimate=18, drill=drill))
    return logbook.store.records()


class SimulatedNetwork:
    def __init__(self, folder, seed=0):
        self.folder, self.chance = folder, random.Random(seed)
        self.now = 1000.0
        self.loss = self.repeats = self.jitter = 0.0
        self.in_reach = lambda one, other: True
        self.tablets, self.recording = [], []
        self._flying, self._count = [], itertools.count()

    def tablet(self, name, records=None, code="", agency_key="", minutes_fast=0):
        made = Tablet(self, name, agency_key, minutes_fast)
        if records:
            IncidentFile.create(made.path, records)
        made.launch(code)
        self.tablets.append(made)
        return made

    def crew(self, *names, **about):
        """Tablets on one new incident, with its code."""
        records = new_incident(**about)
        first = self.tablet(names[0], records)
        crew = [first, *(self.tablet(name, records, first.code) for name in names[1:])]
        self.run(1)
        return crew

    def carry(self, sender, secret, to, sealed):
        for other in self.tablets:
            if other is not sender and self.in_reach(sender, other) and self.chance.random() >= self.loss:
                for _ in range(1 + (self.chance.random() < self.repeats)):
                    lands = self.now + 0.002 + self.chance.random() * self.jitter
                    heapq.heappush(self._flying, (lands, next(self._count), other, secret, to, sealed))

    def run(self, seconds):
        end = self.now + seconds
        while self.now < end:
            while self._flying and self._flying[0][0] <= self.now:
                _, _, other, *message = heapq.heappop(self._flying)
                other.receive(*message)
            waits = [each.sync.step() for each in self.tablets]
            lands = self._flying[0][0] - self.now if self._flying else seconds
            self.now += max(0.001, min(*waits, lands, end - self.now))

    def close(self):
        for each in list(self.tablets):
            each.leave()


class Tablet:
    def __init__(self, network, name, agency_key, minutes_fast):
        self.network, self.name, self.path = network, name, network.folder / f"{name}.mci"
        self.agency_key, self.fast = agency_key, timedelta(minutes=minutes_fast)
        self.reset = 0  # Seconds by which its clock has been set forward.
        self.logbook = self.sync = None

    def launch(self, code=""):
        self._shut()
        if self.path.exists():
            self.logbook = Logbook(IncidentFile(self.path), tablet=self.name, clock=self, profiles=cached_profile)
        self.sync = Sync(self, lambda: self.network.now, self.agency_key, self.logbook and Replica(self.logbook, code))

    def leave(self):
        self._shut()
        self.network.tablets.remove(self)

    @property
    def code(self):
        return self.sync.replica.codes[0]

    @property
    def incident(self):
        return self.logbook.incident

    @property
    def board(self):
        return board(self.incident)

    @property
    def status(self):
        return self.sync.status()

    def do(self, action):
        return self.logbook.do(action)

    def subscribe(self, me, secrets):
        self.me, self.channels = me, secrets

    def send(self, secret, to, message):
        sealed = encrypt_message(message, quick_cipher(secret), topic("room", to))
        self.network.recording.append((self, secret, to, sealed, message))
        self.network.carry(self, secret, to, sealed)

    def receive(self, secret, to, sealed):
        listen_addresses = self in self.network.tablets and secret in self.channels and to in (EVERYONE, self.me)
        if listen_addresses and (message := decrypt_message(sealed, quick_cipher(secret), topic("room", to))):
            self.sync.receive(secret, message)

    def wall(self):
        return START + self.fast + timedelta(seconds=self.network.now + self.reset)

    def timestamp(self):
        return self.wall().timestamp()

    def jumped(self):
        return self.reset

    def _shut(self):
        if self.sync:
            self.sync.close()
        if self.logbook:
            self.logbook.close()
