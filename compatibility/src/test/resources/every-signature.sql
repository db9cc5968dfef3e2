-- Each released function, with each number of arguments that it takes.
CREATE TABLE asks (id INT PRIMARY KEY, spot GEOMETRY) AS VALUES
  (1, GEOMETRY 'SRID=4326;POINT (24.94 60.17)'), (2, GEOMETRY 'SRID=4326;POINT (24.95 60.16)');
SET @cloak = ST_MakeEnvelope(24.94, 60.17, 24.942, 60.171, 4326);

SELECT * FROM CLAPPINQ('poi', @cloak, 2);
SELECT * FROM CLAPPINQ('poi', @cloak, 2, 0.5);
SELECT * FROM CLAPPINQ('poi', @cloak, 2, 0.5, 400);
SELECT * FROM CLAPPINQ('poi', @cloak, 2, 1, 0, 'category', ARRAY['cafe', 'pharmacy']);
SELECT * FROM KNN('poi', 'POINT (24.94 60.17)', 2);
SELECT * FROM KNN('poi', 'POINT (24.94 60.17)', 2, 'category', 'cafe');
SELECT * FROM CLAPPINQ_JOIN('poi', 'asks', 1);
SELECT * FROM CLAPPINQ_JOIN('poi', 'asks', 3, 0.5);
SELECT * FROM CLAPPINQ_JOIN('poi', 'asks', 1, 1, 300);
SELECT * FROM CLAPPINQ_JOIN('poi', 'asks', 1, 1, 0, 'category', 'cafe');
SELECT * FROM KNN_JOIN('poi', 'asks', 2);
SELECT * FROM KNN_JOIN('poi', 'asks', 2, 'category', 'cafe');
SELECT * FROM CLAPPINQ_DESCRIBE('poi');

SELECT CONFIDENCE_LEVEL('POINT (3 0)', 'POINT (-5 0)', 'POINT (0 0)', 7) level;
SELECT IN_GCR('POINT (1 0)', 'MULTIPOINT ((0 1), (2 2))', 'POINT (0 0)', 7, 2, 1) inside;
SELECT ROUND(ST_Area(GCR('MULTIPOINT ((0 1), (2 2))', 'POINT (0 0)', 7, 2, 1)), 1) area;
SELECT ROUND(ST_Area(GUARANTEED_REGION('POINT (0 1)', 'POINT (0 0)', 7, 0.5)), 1) area;
SELECT ROUND(ST_Area(KNOWN_REGION('POINT (0 0)', 7)), 1) area;

CREATE TABLE requests (time, srid, min_x, min_y, max_x, max_y, known_radius) AS VALUES
  ('2025-06-01T12:00:00Z', 0, 0, 0, 2, 2, 5), ('2025-06-01T12:00:10Z', 0, 3, 0, 5, 2, 5);
SELECT ROUND(TRAJECTORY_AREA('requests'), 1) area, ROUND(TRAJECTORY_AREA('requests', 0.1), 1) slow;

CREATE TABLE source (pk BIGINT NOT NULL, the_geom GEOMETRY(POINT), name VARCHAR) AS VALUES (1, 'POINT (1 2)', 'a');
SELECT CLAPPINQ_LOAD('PUBLIC', 'LOADED', 'source', 'CREATE') loaded;
SELECT CLAPPINQ_LOAD('PUBLIC', 'LOADED', 'source', 'APPEND') appended;
SELECT * FROM loaded;
SELECT CLAPPINQ_LOAD('PUBLIC', 'LOADED', 'source', 'REPLACE') replaced;
SELECT CLAPPINQ_INDEX('loaded') indexed;

-- A program also counts on the columns' types.
CREATE TABLE typed_cloak AS SELECT * FROM CLAPPINQ_JOIN('poi', 'asks', 1);
CREATE TABLE typed_knn AS SELECT * FROM KNN_JOIN('poi', 'asks', 1);
SELECT table_name, column_name, data_type, geometry_type, geometry_srid FROM INFORMATION_SCHEMA.COLUMNS
  WHERE table_name LIKE 'TYPED%' ORDER BY table_name, ordinal_position;
