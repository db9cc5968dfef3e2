-- The made-up places that the other examples search. Run this one first.
-- In every example, the lines that start with an arrow are the answer to the statement above them.

CREATE TABLE place (
  id INT PRIMARY KEY, name VARCHAR, category VARCHAR, the_geom GEOMETRY(POINT, 4326));

INSERT INTO place VALUES
  (1, 'Corner Cafe', 'cafe', 'SRID=4326;POINT (24.9410 60.1705)'),
  (2, 'Old Pharmacy', 'pharmacy', 'SRID=4326;POINT (24.9385 60.1712)'),
  (3, 'Rye Bakery', 'bakery', 'SRID=4326;POINT (24.9440 60.1694)'),
  (4, 'Park Cafe', 'cafe', 'SRID=4326;POINT (24.9471 60.1721)'),
  (5, 'Town Library', 'library', 'SRID=4326;POINT (24.9352 60.1683)'),
  (6, 'Station Cafe', 'cafe', 'SRID=4326;POINT (24.9528 60.1698)'),
  (7, 'Night Pharmacy', 'pharmacy', 'SRID=4326;POINT (24.9563 60.1726)'),
  (8, 'Market Bakery', 'bakery', 'SRID=4326;POINT (24.9611 60.1689)'),
  (9, 'Harbour Cafe', 'cafe', 'SRID=4326;POINT (24.9655 60.1714)'),
  (10, 'Hill Library', 'library', 'SRID=4326;POINT (24.9720 60.1760)'),
  (11, 'Island Cafe', 'cafe', 'SRID=4326;POINT (24.9900 60.1500)'),
  (12, 'West Pharmacy', 'pharmacy', 'SRID=4326;POINT (24.9100 60.1800)');

SELECT CLAPPINQ_INDEX('place') AS indexed;
--> INDEXED
--> 12

SELECT CLAPPINQ_REORDER('place') AS reordered;
--> REORDERED
--> 12

SELECT * FROM CLAPPINQ_DESCRIBE('place');
--> GEOMETRY_COLUMN | SRID | GEOGRAPHIC
--> THE_GEOM        | 4326 | TRUE
