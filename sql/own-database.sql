-- Adds Clappinq to an H2GIS database that has the drop-in jar on its class path.
-- Unlike the other examples, this one starts from an empty database.

-- What is there already: H2GIS, and a table with a spatial index.
CREATE ALIAS H2GIS_SPATIAL FOR 'org.h2gis.functions.factory.H2GISFunctions.load';
CALL H2GIS_SPATIAL();
CREATE TABLE stop (name VARCHAR, geom GEOMETRY(POINT, 3067));
INSERT INTO stop VALUES
  ('North', 'SRID=3067;POINT (385000 6672300)'), ('South', 'SRID=3067;POINT (385000 6671900)');
CREATE SPATIAL INDEX ON stop (geom);

RUNSCRIPT FROM 'classpath:org/clappinq/install.sql';

SELECT name, knn_distance FROM KNN('stop', 'POINT (385000 6672000)', 1);
--> NAME  | KNN_DISTANCE
--> South | 100.0
