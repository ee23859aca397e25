"""The tables of an incident file, and the steps from each format version to the next."""

from collections.abc import Callable, Sequence

from sqlalchemy import Column, Connection, Integer, LargeBinary, MetaData, Table, Text, UniqueConstraint

from mci_tablet.store.layout import COUNT

tables = MetaData()
entries = Table(
    "entries",
    tables,
    Column("arrival", Integer, primary_key=True),
    Column("writer", Text, nullable=False),
    Column("seq", Integer, nullable=False),
    Column("body", LargeBinary, nullable=False),
    Column("checksum", LargeBinary, nullable=False),
    UniqueConstraint("writer", "seq"),
)
# Metadata of this copy, such as its join codes. Notes are not entries, and are never exported.
notes = Table("notes", tables, Column("key", Text, primary_key=True), Column("value", Text, nullable=False))

Upgrade = Callable[[Connection], None]


def _to_version_1(connection: Connection) -> None:
    tables.create_all(connection)
    connection.execute(notes.insert(), {"key": COUNT, "value": "0"})


# Step N makes format version N. A step is never changed once released, and never rewrites an entry's bytes.
UPGRADES: Sequence[Upgrade] = (_to_version_1,)
FORMAT_VERSION = len(UPGRADES)
