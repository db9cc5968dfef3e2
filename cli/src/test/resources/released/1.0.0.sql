-- What a released database must still answer, digit for digit.
SELECT COUNT(*) n, RAWTOHEX(HASH('SHA-256', LISTAGG(CONCAT_WS('|', pk, the_geom, name, category, lon, lat)) WITHIN GROUP (ORDER BY pk))) digest FROM poi;
SELECT COUNT(*) n, RAWTOHEX(HASH('SHA-256', LISTAGG(CONCAT_WS('|', pk, the_geom, name)) WITHIN GROUP (ORDER BY pk))) digest FROM projected;
SELECT COUNT(*) indexed FROM poi WHERE the_geom && ST_MakeEnvelope(0, 0, 90, 90, 4326);
SELECT name FROM poi WHERE pk = 601;
SELECT name FROM cafes;
SELECT pk FROM KNN('projected', 'POINT (385000 6672000)', 3);
SELECT name FROM KNN('own', 'POINT (50 50)', 3);
SELECT grantee, table_name, privilege_type FROM INFORMATION_SCHEMA.TABLE_PRIVILEGES WHERE grantee = 'GUEST';
