-- Someone in this rectangle wants her 2 nearest places, and does not say where in it she stands.

SELECT name, ROUND(knn_distance) AS metres, ROUND(known_radius) AS radius
FROM CLAPPINQ('place', ST_MakeEnvelope(24.940, 60.170, 24.944, 60.172, 4326), 2);
--> NAME         | METRES | RADIUS
--> Corner Cafe  | 78.0   | 481.0
--> Old Pharmacy | 195.0  | 481.0
--> Rye Bakery   | 209.0  | 481.0
--> Park Cafe    | 307.0  | 481.0
--> Town Library | 481.0  | 481.0

-- The same question with her true position, as she would put it to a database of her own.

SELECT knn_rank, name, ROUND(knn_distance) AS metres
FROM KNN('place', 'POINT (24.9438 60.1718)', 2);
--> KNN_RANK | NAME        | METRES
--> 1        | Park Cafe   | 186.0
--> 2        | Corner Cafe | 212.0
