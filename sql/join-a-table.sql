-- An answer is a table like any other. A LEFT JOIN keeps all its rows, and so its guarantee.

CREATE TABLE opening (place_id INT PRIMARY KEY, closes TIME);
INSERT INTO opening VALUES (1, '18:00'), (3, '14:00'), (4, '21:30');

SELECT near.name, opening.closes
FROM CLAPPINQ('place', ST_MakeEnvelope(24.940, 60.170, 24.944, 60.172, 4326), 2) AS near
LEFT JOIN opening ON opening.place_id = near.id
ORDER BY near.knn_distance;
--> NAME         | CLOSES
--> Corner Cafe  | 18:00:00
--> Old Pharmacy | null
--> Rye Bakery   | 14:00:00
--> Park Cafe    | 21:30:00
--> Town Library | null

DROP TABLE opening;
