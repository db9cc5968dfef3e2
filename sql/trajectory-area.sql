-- The area to which three requests confine a trip, and how it shrinks if the provider also knows
-- that the user walks, at 2 metres a second at most.

CREATE TABLE seen (time, srid, min_x, min_y, max_x, max_y, known_radius) AS VALUES
  ('2025-06-01T12:00:00Z', 4326, 24.940, 60.170, 24.944, 60.172, 900),
  ('2025-06-01T12:04:00Z', 4326, 24.948, 60.170, 24.952, 60.172, 900),
  ('2025-06-01T12:08:00Z', 4326, 24.956, 60.170, 24.960, 60.172, 600);

SELECT ROUND(TRAJECTORY_AREA('seen') / 1e6, 2) AS km2,
  ROUND(TRAJECTORY_AREA('seen', 2) / 1e6, 2) AS km2_walking;
--> KM2  | KM2_WALKING
--> 3.45 | 2.21

DROP TABLE seen;
