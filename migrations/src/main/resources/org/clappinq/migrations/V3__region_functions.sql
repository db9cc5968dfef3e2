CREATE ALIAS IF NOT EXISTS PUBLIC.CONFIDENCE_LEVEL DETERMINISTIC FOR 'org.clappinq.h2.ConfidenceLevelFunction.call';
COMMENT ON ALIAS PUBLIC.CONFIDENCE_LEVEL IS
  'CONFIDENCE_LEVEL(position, poi, centre, radius): from 0 to 1, the share of the distance to a known row within which no unknown row can lie. It takes a true position, so use it on your own database only.';

CREATE ALIAS IF NOT EXISTS PUBLIC.IN_GCR DETERMINISTIC FOR 'org.clappinq.h2.InGcrFunction.call';
COMMENT ON ALIAS PUBLIC.IN_GCR IS
  'IN_GCR(position, pois, centre, radius, k, confidence): whether the k points of the MULTIPOINT pois nearest to the position all have that confidence. It takes a true position, so use it on your own database only.';

CREATE ALIAS IF NOT EXISTS PUBLIC.GCR DETERMINISTIC FOR 'org.clappinq.h2.GcrFunction.call';
COMMENT ON ALIAS PUBLIC.GCR IS
  'GCR(pois, centre, radius, k, confidence): the guaranteed combined region, where IN_GCR is true, as a polygon with a tolerance of 0.1% of the radius.';

CREATE ALIAS IF NOT EXISTS PUBLIC.GUARANTEED_REGION DETERMINISTIC FOR 'org.clappinq.h2.GuaranteedRegionFunction.call';
COMMENT ON ALIAS PUBLIC.GUARANTEED_REGION IS
  'GUARANTEED_REGION(poi, centre, radius, confidence): where one known row has at least that confidence, as a polygon with a tolerance of 0.1% of the radius.';

CREATE ALIAS IF NOT EXISTS PUBLIC.KNOWN_REGION DETERMINISTIC FOR 'org.clappinq.h2.KnownRegionFunction.call';
COMMENT ON ALIAS PUBLIC.KNOWN_REGION IS
  'KNOWN_REGION(centre, radius): the disc in which an answer holds every matching row, as a polygon with a tolerance of 0.1% of the radius.';

CREATE ALIAS IF NOT EXISTS PUBLIC.TRAJECTORY_AREA FOR 'org.clappinq.h2.TrajectoryAreaFunction.call';
COMMENT ON ALIAS PUBLIC.TRAJECTORY_AREA IS
  'TRAJECTORY_AREA(requests [, max_speed]): the area to which a provider can confine the trip behind a table or view of requests; square metres for longitude and latitude.';
