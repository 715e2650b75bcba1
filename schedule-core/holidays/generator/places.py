"""Reads each country, subdivision and market from the package `holidays`."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import holidays
from holidays.registry import COUNTRIES, FINANCIAL

YEARS = range(1970, 2101)
# The year in which the pinned release came out. A holiday that stops before it was abolished.
RELEASE_YEAR = 2026


@dataclass
class Place:
    code: str
    name: str
    # Codes that it has elsewhere, for help with a wrong one.
    other_codes: list[str]
    parent: "Place | None"
    holidays: dict[date, str]
    make_up_days: list[date]
    # Each day on which the weekend changed, with its weekdays from then on.
    weekends: list[tuple[date, frozenset[int]]]
    known_years: range


def all_places() -> list[Place]:
    return sorted([*countries(), *markets()], key=lambda place: place.code)


def countries() -> Iterator[Place]:
    for class_name, code, *others in COUNTRIES.values():
        entity = type(holidays.country_holidays(code))
        country = read(entity, None, code, title(class_name), [other for other in others if other.isupper()], None)
        yield country
        for subdivision in entity.subdivisions:
            aliases = entity.get_subdivision_aliases()[subdivision]
            is_iso = re.fullmatch("[A-Z0-9]{1,3}", subdivision)
            name = max(aliases, key=len, default=subdivision) if is_iso else subdivision
            others = [as_code(f"{code}-{alias}") for alias in aliases]
            place = read(
                entity, subdivision, as_code(f"{code}-{subdivision}"), f"{name}, {country.name}", others, country
            )
            # The package's own subdivisions are mostly for school holidays, which are not public ones.
            if is_iso or place.holidays != country.holidays:
                yield place


def markets() -> Iterator[Place]:
    for class_name, code, *others in FINANCIAL.values():
        entity = type(holidays.financial_holidays(code))
        mics = [other for other in others if re.fullmatch("X[A-Z]{3}", other)]
        others = [other for other in others if other.isupper() and other not in mics]
        market = read(entity, None, code, title(class_name), others, None)
        yield market
        for mic in mics:
            yield read(type(holidays.financial_holidays(mic)), None, mic, market.name, [], market)


def title(class_name: str) -> str:
    """The documentation of a class begins with a line such as "London Stock Exchange (LSE) holidays."."""
    documentation: str = getattr(holidays, class_name)().__doc__
    return re.split(r" \(| holidays\b", " ".join(documentation.split()))[0]


def as_code(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub("[^A-Z0-9]+", "-", letters.upper()).strip("-")


def read(
    entity: type[holidays.HolidayBase],
    subdivision: str | None,
    code: str,
    name: str,
    other_codes: list[str],
    parent: Place | None,
) -> Place:
    years_of: dict[str, set[int]] = defaultdict(set)
    years_without_a_table: set[int] = set()

    # A market drops the holidays that fall on a weekend, so only the attempts show where a table ends.
    class Watched(entity):  # type: ignore[misc, valid-type]
        def _add_holiday(self, name: str, *args: Any) -> Any:
            years_of[re.split(r" \(", self.tr(name))[0]].add(self._year)
            return super()._add_holiday(name, *args)

        def _add_eastern_calendar_holiday(self, name: str, found: tuple[date | None, bool], **options: Any) -> Any:
            if found[0] is None:
                years_without_a_table.add(self._year)
            return super()._add_eastern_calendar_holiday(name, found, **options)

    calendar = Watched(subdiv=subdivision, years=YEARS, language="en_US", expand=False)
    first = max(YEARS[0], entity.start_year, *(year + 1 for year in years_without_a_table if year < RELEASE_YEAR))
    ends = [YEARS[-1], entity.end_year, *filter(None, (table_end(years) for years in years_of.values()))]
    ends += filter(None, [last_decree({day.year for day in calendar.weekend_workdays})])
    return Place(
        code=code,
        name=name,
        other_codes=other_codes,
        parent=parent,
        holidays={day: names for day, names in sorted(calendar.items()) if day.year in YEARS},
        make_up_days=sorted(day for day in calendar.weekend_workdays if day.year in YEARS),
        weekends=parent.weekends if parent and subdivision else list(weekend_changes(calendar)),
        known_years=range(first, min(ends) + 1),
    )


def table_end(years: set[int]) -> int | None:
    """The last year of a holiday that comes every year, and then stops in the future."""
    last = max(years)
    # Some rules give a holiday only in most years, and may happen to leave out the very last ones.
    run = 20 if last > YEARS[-1] - 8 else 4
    return last if last >= RELEASE_YEAR and years.issuperset(range(last - run + 1, last)) else None


def last_decree(years: set[int]) -> int | None:
    """The last year with make-up days, if they are still being decreed."""
    recent = [year for year in years if year >= RELEASE_YEAR - 3]
    return max(recent) if len(recent) >= 2 and max(recent) >= RELEASE_YEAR else None


def weekend_changes(calendar: holidays.HolidayBase) -> Iterator[tuple[date, frozenset[int]]]:
    day, known = date(YEARS[0], 1, 1), None
    while day.year in YEARS:
        weekend = frozenset(calendar._get_weekend(day))
        if weekend != known:
            yield (day if known is not None else date.min), weekend
        day, known = day + timedelta(days=1), weekend
