-- Where one answer proves the 2 nearest places, as GeoJSON for any map. Drop LEFT to see it whole.

SET @cloak = ST_MakeEnvelope(24.940, 60.170, 24.944, 60.172, 4326);

SELECT LEFT(ST_AsGeoJSON(gcr, 5), 70) AS geojson, ST_Covers(gcr, @cloak) AS covers_cloak
FROM (SELECT GCR(ST_Accum(the_geom), ST_Centroid(@cloak), MAX(known_radius), 2, 1) AS gcr
      FROM CLAPPINQ('place', @cloak, 3));
--> GEOJSON                                                                | COVERS_CLOAK
--> {"type":"Polygon","coordinates":[[[24.942,60.17357],[24.94213,60.17355 | TRUE
