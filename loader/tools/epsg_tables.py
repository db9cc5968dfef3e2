#!/usr/bin/env python3
"""Writes the tables that H2GIS's catalogue lacks, from the EPSG dataset that pyproj ships.

Usage: epsg_tables.py H2GIS_JAR
"""

import math
import re
import sqlite3
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from pyproj import CRS, Transformer, database, datadir
from pyproj.enums import PJType
from pyproj.exceptions import ProjError

FOLDER = Path(__file__).parent.parent / "src/main/resources/org/clappinq/loader/internal/crs"


def catalogue(jar: str) -> dict[int, str]:
    """Returns the row of each EPSG code."""
    with zipfile.ZipFile(jar) as archive:
        script = archive.read("org/h2gis/functions/factory/spatial_ref_sys.sql").decode()
    return {int(row[1]): row[0] for row in re.finditer(r"\((\d+), ?'EPSG'.*", script)}


def systems(*kinds: PJType) -> Iterator[tuple[int, CRS]]:
    codes = {int(code) for kind in kinds for code in database.get_codes("EPSG", kind)}
    return ((code, CRS.from_epsg(code)) for code in sorted(codes))


def areas(known: dict[int, str]) -> Iterator[str]:
    for code, system in systems(PJType.PROJECTED_CRS):
        directions = [axis.direction for axis in system.axis_info]
        if code not in known or sorted(directions) != ["east", "north"]:
            continue
        try:
            projection = Transformer.from_crs(system.geodetic_crs, system, always_xy=True)
            box = projection.transform_bounds(*system.area_of_use.bounds)
        except ProjError:
            continue
        # Bounds are in degrees from Greenwich, so a system that counts otherwise would get a wrong box.
        usual = system.prime_meridian.longitude == 0
        if usual and system.geodetic_crs.axis_info[0].unit_name == "degree" and all(map(math.isfinite, box)):
            corners = [math.floor(v / 1000) for v in box[:2]] + [math.ceil(v / 1000) for v in box[2:]]
            yield " ".join(map(str, [code, *corners, directions[0][0].upper()]))


def horizontal_parts(known: dict[int, str]) -> Iterator[str]:
    for code, system in systems(PJType.GEOGRAPHIC_3D_CRS, PJType.COMPOUND_CRS):
        flat = system.to_2d().to_epsg()
        if code not in known and flat in known:
            yield f"{code} {flat}"


DATUM_NAMES = """
WITH datums AS (SELECT code, name FROM geodetic_datum WHERE auth_name = 'EPSG' AND NOT deprecated),
  systems AS (SELECT code, name, datum_code FROM geodetic_crs
    WHERE auth_name = 'EPSG' AND type = 'geographic 2D' AND NOT deprecated),
  aliases AS (SELECT table_name, code, alt_name FROM alias_name WHERE auth_name = 'EPSG')
SELECT name, code FROM datums
UNION SELECT name, datum_code FROM systems
UNION SELECT alt_name, code FROM aliases JOIN datums USING (code) WHERE table_name = 'geodetic_datum'
UNION SELECT alt_name, datum_code FROM aliases JOIN systems USING (code) WHERE table_name = 'geodetic_crs'
"""


def essence(name: str) -> str:
    """Must agree with SystemDefinition.essence."""
    return re.sub(r"^(gcs|d)_|datum|ensemble|19(?=\d\d)|[^a-z0-9+]", "", name.lower())


DATUMS_OF_PROJECTIONS = """
SELECT p.code, g.datum_code FROM projected_crs p
JOIN geodetic_crs g ON g.auth_name = p.geodetic_crs_auth_name AND g.code = p.geodetic_crs_code
WHERE p.auth_name = 'EPSG' AND NOT p.deprecated
"""


def datum_names(known: dict[int, str]) -> Iterator[str]:
    dataset = sqlite3.connect(Path(datadir.get_data_dir()) / "proj.db")
    found = {code: re.search(r'"(\d+)"]],PRIMEM', row) for code, row in known.items()}
    datums = {code: int(match[1]) for code, match in found.items() if match}
    # EPSG has moved some systems to a new datum, as Poland's; the catalogue has them on the old.
    former = {
        int(datum): datums[int(code)]
        for code, datum in dataset.execute(DATUMS_OF_PROJECTIONS)
        if int(code) in datums and int(datum) not in datums.values()
    }
    meanings = defaultdict(set)
    for name, code in dataset.execute(DATUM_NAMES):
        meanings[essence(name)].add(former.get(int(code), int(code)))
    for name, codes in sorted(meanings.items()):
        if name and len(codes) == 1 and min(codes) in datums.values():
            yield f"{name} {min(codes)}"


def write(name: str, columns: str, lines: Iterator[str]) -> None:
    version = database.get_database_metadata("EPSG.VERSION")
    head = [
        f"# {columns}",
        f"# Derived by loader/tools/epsg_tables.py from the EPSG dataset {version}, which IOGP owns.",
    ]
    (FOLDER / name).write_text("\n".join([*head, *lines]) + "\n")


if __name__ == "__main__":
    srids = catalogue(sys.argv[1])
    write("areas.txt", "SRID; west, south, east and north in thousands of its unit; its first axis", areas(srids))
    write("horizontal.txt", "A system with heights; the same without them", horizontal_parts(srids))
    write("datums.txt", "A name that only one datum goes by; that datum's code", datum_names(srids))
