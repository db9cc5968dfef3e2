-- What an answer proves, on the plane, where the numbers are easy to check. The known region has
-- its centre at the origin and a radius of 10.

-- At (8 0) there is room of 2 to the border, and the place is 8 away.

SELECT CONFIDENCE_LEVEL('POINT (8 0)', 'POINT (0 0)', 'POINT (0 0)', 10) AS confidence;
--> CONFIDENCE
--> 0.25

-- At (4 0) there is room of 6, and the second nearest place is 8 away.

SELECT confidence,
  IN_GCR('POINT (4 0)', 'MULTIPOINT ((6 0), (-4 0))', 'POINT (0 0)', 10, 2, confidence) AS proven
FROM (VALUES 0.75, 1.00) AS wanted (confidence);
--> CONFIDENCE | PROVEN
--> 0.75       | TRUE
--> 1.00       | FALSE

-- A disc of radius 10, an ellipse with half axes of 5 and 4, and that ellipse joined to another.

SELECT ROUND(ST_Area(KNOWN_REGION('POINT (0 0)', 10))) AS known,
  ROUND(ST_Area(GUARANTEED_REGION('POINT (6 0)', 'POINT (0 0)', 10, 1))) AS guaranteed,
  ROUND(ST_Area(GCR('MULTIPOINT ((6 0), (-4 0))', 'POINT (0 0)', 10, 1, 1))) AS combined;
--> KNOWN | GUARANTEED | COMBINED
--> 314.0 | 63.0       | 109.0
