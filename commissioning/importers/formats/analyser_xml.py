"""The XML of testo and Wöhler analysers, and tables saved as Excel 2003 XML. Entities are refused."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import XMLParser

from calculations.notices import InputError
from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.choices import Choices
from commissioning.importers.findings import Findings, at_line
from commissioning.importers.formats.records import Record, records_table
from commissioning.importers.names.headings import Heading, purpose_of
from commissioning.importers.tables.cells import Row, Typed, is_empty, is_number
from commissioning.importers.tables.layout import find_table
from commissioning.importers.tables.table import Table

_BROKEN = Text("the XML is damaged or cut short.", "XML повреждён или оборван.")
_ENTITIES = Text("XML that declares entities is not read.", "XML с объявлениями сущностей (ENTITY) не читается.")
_NO_MEASUREMENTS = Text(
    "The XML holds no measurements: elements such as O2, CO_Dil and T_Flue were expected.",
    "В XML нет измерений: ожидаются элементы O2, CO_Dil, T_Flue и подобные.",
)


class _ShallowTree(TreeBuilder):
    """Lower-cases attribute names, drops namespaces, and stops at the limit of nesting."""

    depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        self.depth += 1
        limits.check(self.depth, limits.NESTING, limits.OF_LEVELS)
        return super().start(_local(tag), {_local(name).lower(): value for name, value in attrs.items()})

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(_local(tag))


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def xml_table(text: str, choices: Choices, findings: Findings) -> Table:
    parser = XMLParser(target=_ShallowTree())
    try:
        parser.feed(re.sub(r"^\s*<\?xml[^>]*>", "", text.replace("\0", "")))
        root = parser.close()
    except DefusedXmlException:
        raise InputError("file", _ENTITIES) from None
    except ParseError as error:
        raise at_line(error.position[0], _BROKEN) from None
    if root.tag == "Workbook" and (sheet := root.find("Worksheet")) is not None:
        return find_table(_sheet_rows(sheet), choices, findings)
    records = list(_records(root, {}, {}))
    if not records:
        raise InputError("file", _NO_MEASUREMENTS)
    return records_table(records, spot=True)


def _field(element: Element) -> tuple[str, str, str] | None:
    """Name, unit and value, whether they are attributes, text or children called so."""
    inner = {child.tag.lower(): (child.text or "").strip() for child in element}
    if inner and "value" not in inner:
        return None
    about = inner | element.attrib
    generic = element.tag.lower() in ("value", "channel", "parameter", "param", "item", "field", "measurand", "data")
    name = next((about[key] for key in ("xmlid", "id", "name", "type") if generic and key in about), element.tag)
    bad = re.search("invalid|over|under|empty", about.get("status", ""), re.IGNORECASE)
    value = "" if bad else about.get("value", element.text or "").strip()
    return name, about.get("unit", "").removeprefix("UNIT_NONE"), Typed(value)


def _records(element: Element, clock: dict[str, str], known: dict[str, bool]) -> Iterator[Record]:
    """A measurement is an element with a reading among its fields. It may take its date and time from above."""
    fields = [(name, "", value) for name, value in element.attrib.items()]
    nested = []
    for child in element:
        found = _field(child)
        if found and (found[2] or len(child.attrib) < 3):
            fields.append(found)
        else:
            nested.append(child)
    clock = clock | {name.lower(): value for name, _, value in fields if purpose_of(name) == "time"}
    values = {(name, unit): value for name, unit, value in fields if is_number(value) or is_empty(value)}
    values = {channel: value for channel, value in values.items() if not purpose_of(channel[0])}
    for name, unit in values:
        if name not in known:
            known[name] = bool(Heading([name], unit).meaning.address)
    inner = [record for child in nested for record in _records(child, clock, known)]
    if any(known[name] for name, _ in values):
        inner.insert(0, Record(" ".join(clock[name] for name in sorted(clock)), dict(values)))
    yield from _merged(inner)


def _merged(records: list[Record]) -> list[Record]:
    """Groups such as temperatures and gases, taken at one time, are one measurement."""
    channels = [channel for record in records for channel in record.values]
    if len(records) < 2 or len({record.time for record in records}) > 1 or len(set(channels)) < len(channels):
        return records
    return [Record(records[0].time, {key: value for record in records for key, value in record.values.items()})]


def _sheet_rows(sheet: Element) -> Iterator[Row]:
    for line, row in enumerate(sheet.iter("Row"), 1):
        cells: list[str] = []
        for cell in row.iter("Cell"):
            cells += [""] * (_count(cell, "index") - 1 - len(cells))
            data = cell.find("Data")
            text = "" if data is None else "".join(data.itertext())
            cells.append(Typed(text) if data is not None and data.get("type") == "Number" else text)
            cells += [""] * _count(cell, "mergeacross")
            limits.check(len(cells), limits.COLUMNS, limits.OF_COLUMNS)
        yield line, cells


def _count(cell: Element, name: str) -> int:
    text = cell.get(name, "")
    return int(text) if re.fullmatch(r"[0-9]{1,5}", text) else 0
