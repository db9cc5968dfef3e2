-- One statement answers every row of a table or view of points or cloaks.

CREATE TABLE depot (code VARCHAR PRIMARY KEY, the_geom GEOMETRY(POINT, 4326));
INSERT INTO depot VALUES
  ('east', 'SRID=4326;POINT (24.965 60.170)'), ('west', 'SRID=4326;POINT (24.936 60.170)');

SELECT query_id, knn_rank, name FROM KNN_JOIN('place', 'depot', 2, 'category', 'cafe');
--> QUERY_ID | KNN_RANK | NAME
--> east     | 1        | Harbour Cafe
--> east     | 2        | Station Cafe
--> west     | 1        | Corner Cafe
--> west     | 2        | Park Cafe

CREATE VIEW yard AS SELECT code, ST_Expand(the_geom, 0.002, 0.001) AS cloak FROM depot;

SELECT query_id, COUNT(*) AS places, ROUND(MAX(known_radius)) AS radius
FROM CLAPPINQ_JOIN('place', 'yard', 1) GROUP BY query_id ORDER BY query_id;
--> QUERY_ID | PLACES | RADIUS
--> east     | 3      | 561.0
--> west     | 4      | 447.0

DROP VIEW yard;
DROP TABLE depot;
