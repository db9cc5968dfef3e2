-- A whole moving query in SQL alone: the nearest place at each of 13 fixes, from a few cloaks.
-- One database plays both parts here. A real provider would get only the view next_cloak, and the
-- Java client would also vary the moment at which it asks.

CREATE TABLE trip AS
SELECT x AS fix, ST_SetSRID(ST_MakePoint(24.9385 + 0.002 * x, 60.1705), 4326) AS here
FROM SYSTEM_RANGE(1, 13);

-- Each fix lies in a cell of a fixed grid. A request is named after the fix that sent it.
CREATE VIEW cell AS
SELECT fix, ST_MakeEnvelope(x, y, x + 0.004, y + 0.002, 4326) AS cloak
FROM (SELECT fix, FLOOR(ST_X(here) / 0.004) * 0.004 AS x, FLOOR(ST_Y(here) / 0.002) * 0.002 AS y
      FROM trip);

CREATE TABLE answer (request INT, name VARCHAR, the_geom GEOMETRY, known_radius DOUBLE PRECISION);

-- A fix is served by the latest answer that proves its nearest place.
CREATE VIEW served AS
SELECT trip.fix, MAX(known.request) AS request
FROM trip
JOIN (SELECT request, ST_Accum(the_geom) AS pois, MAX(known_radius) AS radius
      FROM answer GROUP BY request) AS known ON known.request <= trip.fix
JOIN cell ON cell.fix = known.request
WHERE IN_GCR(here, pois, ST_Centroid(cloak), radius, 1, 1)
GROUP BY trip.fix;

CREATE VIEW next_cloak AS
SELECT fix, cloak FROM cell WHERE fix NOT IN (SELECT fix FROM served) ORDER BY fix LIMIT 1;

-- One request, asking for 2 places where 1 is needed. Repeat it until it inserts nothing.
INSERT INTO answer SELECT query_id, name, the_geom, known_radius FROM CLAPPINQ_JOIN('place', 'next_cloak', 2);
INSERT INTO answer SELECT query_id, name, the_geom, known_radius FROM CLAPPINQ_JOIN('place', 'next_cloak', 2);
INSERT INTO answer SELECT query_id, name, the_geom, known_radius FROM CLAPPINQ_JOIN('place', 'next_cloak', 2);
INSERT INTO answer SELECT query_id, name, the_geom, known_radius FROM CLAPPINQ_JOIN('place', 'next_cloak', 2);

-- What the user works out from the answers, beside the truth.
SELECT trip.fix, served.request, answer.name AS nearest, answer.name = truth.name AS is_right
FROM trip
JOIN served ON served.fix = trip.fix
JOIN answer ON answer.request = served.request
JOIN KNN_JOIN('place', 'trip', 1) AS truth ON truth.query_id = trip.fix
QUALIFY ROW_NUMBER() OVER (PARTITION BY trip.fix ORDER BY ST_DistanceSphere(here, answer.the_geom)) = 1
ORDER BY trip.fix;
--> FIX | REQUEST | NEAREST       | IS_RIGHT
--> 1   | 1       | Corner Cafe   | TRUE
--> 2   | 1       | Corner Cafe   | TRUE
--> 3   | 1       | Rye Bakery    | TRUE
--> 4   | 1       | Park Cafe     | TRUE
--> 5   | 5       | Park Cafe     | TRUE
--> 6   | 5       | Station Cafe  | TRUE
--> 7   | 5       | Station Cafe  | TRUE
--> 8   | 5       | Station Cafe  | TRUE
--> 9   | 5       | Station Cafe  | TRUE
--> 10  | 10      | Market Bakery | TRUE
--> 11  | 10      | Market Bakery | TRUE
--> 12  | 10      | Harbour Cafe  | TRUE
--> 13  | 10      | Harbour Cafe  | TRUE

DROP TABLE trip, answer CASCADE;
