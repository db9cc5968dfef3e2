-- From the large park's gate, its middle is farther than the small park; its edge is not.

CREATE TABLE green (name VARCHAR PRIMARY KEY, the_geom GEOMETRY);
INSERT INTO green VALUES
  ('Large park', 'POLYGON ((0 0, 900 0, 900 900, 0 900, 0 0))'),
  ('Small park', 'POLYGON ((-90 0, -50 0, -50 40, -90 40, -90 0))'),
  ('Bike lane', 'LINESTRING (-500 -20, 500 -20)');
CREATE SPATIAL INDEX ON green (the_geom);

SELECT name, knn_distance FROM KNN('green', 'POINT (-5 10)', 3);
--> NAME       | KNN_DISTANCE
--> Large park | 5.0
--> Bike lane  | 30.0
--> Small park | 45.0
