"""Writes the folder `data`, in the format that `src/lib.rs` describes. Usage: generate.py FOLDER"""

import json
import re
import sys
import warnings
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from holidays.version import __version__

from places import Place, all_places

ESTIMATED = re.compile(r" \(estimated\)|, estimated(?=\))|(?<=\()estimated, ")


class File:
    """Bytes in which each part is stored once."""

    def __init__(self) -> None:
        self.content = bytearray()
        self.starts: dict[bytes, int] = {}

    def add(self, part: bytes) -> str:
        if part not in self.starts:
            self.starts[part] = len(self.content)
            self.content += part
        return f"Part({self.starts[part]}, {len(part)})"


def numbers(values: Iterable[int]) -> bytes:
    written = bytearray()
    for value in values:
        while value >= 0x80:
            written.append(value & 0x7F | 0x80)
            value >>= 7
        written.append(value)
    return bytes(written)


def day_number(day: date) -> int:
    return day.toordinal() - 1


def day_list(days: list[date]) -> bytes:
    values = [day_number(day) for day in days]
    return numbers(value - before for before, value in zip([0, *values], values, strict=False))


def text(value: str) -> str:
    return json.dumps(value, ensure_ascii=False)


def entry(place: Place, codes: list[str], days: File, names: File) -> str:
    inherited = place.parent.holidays if place.parent else {}
    added = {day: name for day, name in place.holidays.items() if inherited.get(day) != name}
    removed = [day for day in inherited if day not in place.holidays]
    own_names = [ESTIMATED.sub("", name) for name in added.values()]
    name_list = list(dict.fromkeys(own_names))
    are_estimated = [all(ESTIMATED.search(one) for one in name.split("; ")) for name in added.values()]
    labels = (2 * name_list.index(name) + flag for name, flag in zip(own_names, are_estimated, strict=True))
    weekends = [(day_number(day), sum(1 << weekday for weekday in weekend)) for day, weekend in place.weekends]
    fields = {
        "code": text(place.code),
        "name": text(place.name),
        "other_codes": text(" ".join(code for code in place.other_codes if code not in codes)),
        "parent": f"Some({codes.index(place.parent.code)})" if place.parent else "None",
        "first_year": place.known_years.start,
        "last_year": place.known_years.stop - 1,
        "weekends": f"&{weekends}",
        "added": days.add(day_list(list(added))),
        "removed": days.add(day_list(removed)),
        "make_up": days.add(day_list(place.make_up_days)),
        "labels": names.add(numbers(labels)),
        "names": names.add("\n".join(name_list).encode()),
    }
    return "Place { " + ", ".join(f"{key}: {value}" for key, value in fields.items()) + " },"


def main() -> None:
    # The package warns of the years for which it lacks a table, which `known_years` records.
    warnings.simplefilter("ignore")
    places = all_places()
    codes = [place.code for place in places]
    days, names = File(), File()
    lines = [
        "// Written by scripts/holidays from the Python package `holidays`. See LICENSE in this folder.",
        "/// The release of the Python package `holidays` that the data is from.",
        f"pub const VERSION: &str = {text(__version__)};",
        "/// Every place, in the order of their codes.",
        "pub static PLACES: &[Place] = &[",
        *(entry(place, codes, days, names) for place in places),
        "];\n",
    ]
    folder = Path(sys.argv[1])
    (folder / "places.rs").write_bytes("\n".join(lines).encode())
    (folder / "days.bin").write_bytes(days.content)
    (folder / "names.bin").write_bytes(names.content)


if __name__ == "__main__":
    main()
