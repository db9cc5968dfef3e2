#!/usr/bin/env python3
"""Writes the tests' binary files, with made-up rows, through other people's writers.

Needs pyarrow, openpyxl, xlsxwriter, ogr2ogr and osmium. Run it in this folder.
"""
import datetime as dt
import decimal
import gzip
import json
import os
import struct
import subprocess

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter


def point(x, y):
    return struct.pack("<BIdd", 1, 1, x, y)


def geoparquet(name, columns, geometry, **options):
    note = {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": geometry}}
    table = pa.table(columns).replace_schema_metadata({"geo": json.dumps(note)})
    pq.write_table(table, name, store_schema=True, **options)


def parquet():
    places = {
        "id": ["007", "8", "9"],
        "geometry": [point(24.94, 60.17), None, point(-70.66, -33.45)],
        "categories": [{"primary": "pharmacy", "alternate": ["shop", 'a "b"']}, None,
                       {"primary": "café", "alternate": []}],
        "addresses": [[{"street": "Mill 1", "floors": [1, None]}, {"street": None, "floors": None}],
                      [], None],
        "common": pa.array([[("sv", "Apotek")], None, []], pa.map_(pa.string(), pa.string())),
        "confidence": pa.array([0.1, 0, float("nan")], pa.float32()),
        "visits": pa.array([4_000_000_000, 0, 1], pa.uint32()),
        "price": [decimal.Decimal("12.50"), None, decimal.Decimal("-0.25")],
        "open": [True, None, False],
        "since": [dt.date(1969, 12, 31), None, dt.date(2024, 2, 29)],
        "seen": pa.array([1714557600123, None, 0], pa.timestamp("ms", "UTC")),
    }
    wkb = {"encoding": "WKB"}
    geoparquet("snappy.parquet", places, wkb, compression="snappy", write_page_checksum=True)
    geoparquet("zstd.parquet", places, wkb, compression="zstd", data_page_version="2.0",
               use_dictionary=False, row_group_size=2)
    geoparquet("gzip.parquet", places, wkb, compression="gzip", use_compliant_nested_type=False)
    geoparquet("brotli-and-lz4.parquet", places, wkb,
               compression={"id": "brotli", "geometry": "lz4"})

    ring = [{"x": x, "y": 6_672_000.0 + y} for x, y in
            [(385e3, 0), (386e3, 0), (386e3, 900), (385e3, 0)]]
    crs = {"type": "ProjectedCRS", "id": {"authority": "EPSG", "code": 3067}}
    geoparquet("geoarrow.parquet", {"geometry": [[ring]]}, {"encoding": "polygon", "crs": crs})

    steps = [i / 4 for i in range(100)]
    sides = ["xmin", "ymin", "xmax", "ymax"]
    geoparquet("groups.parquet",
               {"n": range(100), "geometry": [point(v, v) for v in steps],
                "bbox": [dict.fromkeys(sides, v) for v in steps]},
               {"encoding": "WKB", "covering": {"bbox": {side: ["bbox", side] for side in sides}}},
               row_group_size=40, data_page_size=64, write_batch_size=16, compression="none",
               use_dictionary=False, write_page_checksum=True)

    # The layout of Foursquare's places: the position three times over, and no note.
    at = [(4.89, 52.37), (4.88, 52.36)]
    pq.write_table(pa.table({
        "name": ["Mill", "Dock"], "latitude": [y for _, y in at], "longitude": [x for x, _ in at],
        "postcode": ["1012", None], "labels": [["Retail > Tea"], None],
        "geom": [point(*p) for p in at], "bbox": [dict(zip(sides, p + p)) for p in at],
        "time": pa.array([1714557600, 1714557630], pa.timestamp("s", "UTC")),
    }), "plain.parquet", store_schema=False)


def geopackage():
    layers = {
        "shops": ("EPSG:4326", "WKT,name,zip,staff,open,since\n"
                  "POINT Z (24.94 60.17 9),Tee & Kä,10115,3,1,2024-02-29\n"
                  "POINT EMPTY,Nowhere,,,,\nPOINT Z (24.95 60.18 9),Dock,,,0,\n",
                  "WKT,String,String,Integer,Integer(Boolean),Date"),
        "parks": ("EPSG:3067", 'WKT,name\n"POLYGON ((385000 6672000,386000 6672000,'
                  '386000 6672900,385000 6672000))",Wedge\n', "WKT,String"),
    }
    for layer, (system, rows, types) in layers.items():
        for name, text in [("in.csv", rows), ("in.csvt", types)]:
            with open(name, "w", encoding="utf-8") as file:
                file.write(text)
        subprocess.run(["ogr2ogr", "-append", "-nln", layer, "-a_srs", system, "-oo",
                        "KEEP_GEOM_COLUMNS=NO", "-lco", "SPATIAL_INDEX=NO", "-lco",
                        "GEOMETRY_NAME=geom", "town.gpkg", "in.csv"],
                       check=True)
    with open("town.gpkg", "rb") as plain, gzip.GzipFile("town.gpkg.gz", "wb", mtime=0) as packed:
        packed.write(plain.read())
    for name in ["in.csv", "in.csvt", "town.gpkg"]:
        os.remove(name)


def pbf():
    for name, command, options in [
        ("dense", "cat", ""),
        ("plain", "cat", ",pbf_dense_nodes=false,pbf_compression=none"),
        ("located", "add-locations-to-ways", ""),
    ]:
        subprocess.run(["osmium", command, "town.osm", "-O", "-f", "pbf" + options,
                        "-o", name + ".osm.pbf"], check=True)


def xlsx():
    with xlsxwriter.Workbook("shops.xlsx", {"date_1904": True}) as book:
        def style(code):
            return book.add_format({"num_format": code})

        book.add_worksheet("Notes").write_column(0, 0, ["Made up", "for a test"])
        sheet = book.add_worksheet("Shops")
        sheet.write(0, 0, "Shops of the town")
        sheet.write_row(2, 0, ["Name", "Breite", "Länge", "Zip", "Since", "Seen", "Double"])
        for row, (name, lat) in enumerate([("Mill", 52.52), ("Dock", "52°30'N")], 3):
            sheet.write_row(row, 0, [name, lat, 13.4])
            sheet.write(row, 3, 1067, style("00000"))
            sheet.write(row, 4, dt.date(2024, 2, row), style("dd/mm/yy"))
            sheet.write(row, 5, dt.datetime(2024, 5, 1, 10, 0, row), style(22))
            sheet.write_formula(row, 6, "=2*D4", style('0 "days"'), 42)

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lon in [("East", 13.4), ("West", -9.1)]:
        sheet = book.create_sheet(name)
        sheet.append(["lon", "lat", "sum", "since"])
        sheet.append([lon, 40.5, "=1+1", dt.date(2024, 2, 3)])
    book.save("sheets.xlsx")


parquet()
geopackage()
pbf()
xlsx()
