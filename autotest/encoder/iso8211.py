"""ISO 8211 framing (S-57 Part 3, Annex A)."""

from collections.abc import Iterator, Sequence

UNIT_END = b"\x1f"
FIELD_END = b"\x1e"
LEADER_SIZE = 24

Field = tuple[str, bytes]


def frame(fields: Sequence[Field], descriptive: bool = False, wide: str = "") -> bytes:
    """One record: leader, directory and field area. Field `wide` ends in two bytes."""
    bodies = [data + FIELD_END + b"\0" * (tag == wide) for tag, data in fields]
    length_digits = len(str(max(map(len, bodies))))
    position_digits = len(str(sum(map(len, bodies))))
    directory, position = "", 0
    for (tag, _), body in zip(fields, bodies):
        directory += f"{tag}{len(body):0{length_digits}}{position:0{position_digits}}"
        position += len(body)
    base = LEADER_SIZE + len(directory) + 1
    total = base + position if base + position <= 99999 else 0
    middle = f"3LE1 09{base:05} ! " if descriptive else f" D     {base:05}   "
    leader = f"{total:05}{middle}{length_digits}{position_digits}04"
    return (leader + directory).encode("latin-1") + FIELD_END + b"".join(bodies)


def describe(tag: str, labels: str, formats: str, utf8: bool = False) -> Field:
    """A field of the data descriptive record."""
    structure = "2" if labels.startswith("*") else "3" if "*" in labels else "1"
    text = "%/G" if utf8 else "   "
    parts = [f"{structure}600;&{text}{tag}", labels, formats]
    return tag, UNIT_END.join(part.encode() for part in parts)


def record_ends(data: bytes) -> Iterator[int]:
    """The offset at which each record of a sound file ends."""
    offset = 0
    while offset < len(data):
        offset += int(data[offset : offset + 5])
        yield offset
