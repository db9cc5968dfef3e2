#!/usr/bin/env python3
"""Writes the two tables that H2GIS's catalogue lacks, from the EPSG dataset that pyproj ships.

Usage: epsg_tables.py H2GIS_JAR
"""

import math
import re
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from pyproj import CRS, Transformer, database
from pyproj.enums import PJType
from pyproj.exceptions import ProjError

FOLDER = Path(__file__).parent.parent / "src/main/resources/org/clappinq/loader/internal/crs"


def catalogue(jar: str) -> set[int]:
    with zipfile.ZipFile(jar) as archive:
        script = archive.read("org/h2gis/functions/factory/spatial_ref_sys.sql").decode()
    return {int(code) for code in re.findall(r"\((\d+), ?'EPSG'", script)}


def systems(*kinds: PJType) -> Iterator[tuple[int, CRS]]:
    codes = {int(code) for kind in kinds for code in database.get_codes("EPSG", kind)}
    return ((code, CRS.from_epsg(code)) for code in sorted(codes))


def areas(known: set[int]) -> Iterator[str]:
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


def horizontal_parts(known: set[int]) -> Iterator[str]:
    for code, system in systems(PJType.GEOGRAPHIC_3D_CRS, PJType.COMPOUND_CRS):
        flat = system.to_2d().to_epsg()
        if code not in known and flat in known:
            yield f"{code} {flat}"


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
