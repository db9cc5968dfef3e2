#!/bin/sh
# Makes this release's database and saved client state for ReleasedDatabasesTest. Write its VERSION.sql
# first, from the last one's. Run it once, and never remake an old one.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../../../../.."
version=$(./clappinq --version | cut -d ' ' -f 2)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
db=$work/city

./clappinq load examples/data/places.csv --db "$db" --table poi
./clappinq load examples/data/places.csv --db "$db" --table poi --append
./clappinq load examples/data/places.csv --db "$db" --table projected --to-srid 3067
./clappinq load - --db "$db" --table shapes --keep-shapes <<'CSV'
name,wkt
park,"POLYGON ((24.94 60.17, 24.97 60.17, 24.97 60.18, 24.94 60.18, 24.94 60.17))"
lane,"LINESTRING (24.9 60.16, 25 60.165)"
kiosk,POINT (24.93 60.19)
CSV
./clappinq sql --db "$db" <<'SQL'
UPDATE poi SET the_geom = ST_Translate(the_geom, 0.001, 0.002) WHERE pk > 600;
DELETE FROM poi WHERE MOD(pk, 7) = 0;
CALL CLAPPINQ_REORDER('poi');
CREATE TABLE own (name VARCHAR, spot GEOMETRY) AS
  SELECT name, ST_MakePoint(pk, MOD(pk * pk, 97)) FROM projected WHERE pk <= 100;
CALL CLAPPINQ_INDEX('own');
CREATE VIEW cafes AS
  SELECT name FROM CLAPPINQ('poi', 'POINT (24.94 60.17)', 2, 1, 0, 'category', 'cafe');
CREATE USER guest PASSWORD 'guest';
GRANT SELECT ON poi TO guest;
SQL
./clappinq sql --db "$db" <"$here/$version.sql" >"$here/$version.csv"
# By URL, since the state of --db is tied to the database's path.
./clappinq track examples/data/trip.gpx --url "jdbc:h2:$db" --table poi -k 3 --cloak 100 \
  --row-budget 50 --state "$here/$version.state" >/dev/null
./clappinq sql --db "$db" "SHUTDOWN COMPACT"
gzip -9n <"$db.mv.db" >"$here/$version.mv.db.gz"
