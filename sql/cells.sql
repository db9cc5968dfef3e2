-- A cell holds exactly its rows. It has its western and southern edges, but not the other two.

SELECT name FROM CLAPPINQ_CELL('place', ST_MakeEnvelope(24.941, 60.169, 24.9528, 60.173, 4326))
ORDER BY name;
--> NAME
--> Corner Cafe
--> Park Cafe
--> Rye Bakery

-- Clients take these as one binary value each, which is much faster to send than rows.

SELECT OCTET_LENGTH(CLAPPINQ_SUMMARY('place')) <= 4096 AS small;
--> SMALL
--> TRUE

SET @town = ST_MakeEnvelope(24.9, 60.1, 25, 60.2, 4326);

SELECT OCTET_LENGTH(CLAPPINQ_CELL_PACKED('place', @town, 'category', 'cafe', ARRAY['name'])) AS size;
--> SIZE
--> 142
