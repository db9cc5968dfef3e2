-- A filter applies before k is counted. A WHERE clause would apply after, and could leave nothing.

SELECT name, ROUND(knn_distance) AS metres
FROM CLAPPINQ('place', ST_MakeEnvelope(24.940, 60.170, 24.944, 60.172, 4326), 1, 1, 0,
              'category', ARRAY['pharmacy', 'library']);
--> NAME           | METRES
--> Old Pharmacy   | 195.0
--> Town Library   | 481.0
--> Night Pharmacy | 811.0

-- With fewer than k matching rows, the answer is all of them and the radius is infinite.

SELECT name, known_radius
FROM CLAPPINQ('place', ST_MakeEnvelope(24.940, 60.170, 24.944, 60.172, 4326), 5, 1, 0,
              'category', 'bakery');
--> NAME          | KNOWN_RADIUS
--> Rye Bakery    | Infinity
--> Market Bakery | Infinity
