-- H2 parses a statement anew at every run unless its table functions are DETERMINISTIC. It still
-- calls them every time: it never reuses the result of a table function.

CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ DETERMINISTIC FOR 'org.clappinq.h2.ClappinqFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ IS
  'CLAPPINQ(table, cloak, k [, confidence [, min_radius [, filter_column, filter_value]]]): the rows among which every point of the cloak finds its k nearest, with KNN_DISTANCE and KNOWN_RADIUS.';

CREATE ALIAS IF NOT EXISTS PUBLIC.KNN DETERMINISTIC FOR 'org.clappinq.h2.KnnFunction.call';
COMMENT ON ALIAS PUBLIC.KNN IS
  'KNN(table, point, k [, filter_column, filter_value]): the k nearest rows, with KNN_RANK and KNN_DISTANCE. It takes a true position, so use it on your own database only.';

CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_JOIN DETERMINISTIC FOR 'org.clappinq.h2.ClappinqJoinFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_JOIN IS
  'CLAPPINQ_JOIN(table, cloaks, k [, confidence [, min_radius [, filter_column, filter_value]]]): QUERY_ID, then what CLAPPINQ gives, for each row of a table or view of cloaks.';

CREATE ALIAS IF NOT EXISTS PUBLIC.KNN_JOIN DETERMINISTIC FOR 'org.clappinq.h2.KnnJoinFunction.call';
COMMENT ON ALIAS PUBLIC.KNN_JOIN IS
  'KNN_JOIN(table, points, k [, filter_column, filter_value]): QUERY_ID, then what KNN gives, for each row of a table or view of points. It takes true positions, so use it on your own database only.';

CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_DESCRIBE DETERMINISTIC FOR 'org.clappinq.h2.DescribeFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_DESCRIBE IS
  'CLAPPINQ_DESCRIBE(table): the GEOMETRY_COLUMN that is searched, its SRID, and whether that is GEOGRAPHIC and so measured in great-circle metres.';

-- The table only carries the trigger, and stays empty.
CREATE SCHEMA IF NOT EXISTS "CLAPPINQ_META";
CREATE TABLE IF NOT EXISTS "CLAPPINQ_META".ON_OPEN(UNUSED BOOLEAN);
CREATE FORCE TRIGGER IF NOT EXISTS "CLAPPINQ_META".ON_OPEN BEFORE DELETE ON "CLAPPINQ_META".ON_OPEN
  CALL 'org.clappinq.h2.OpenTrigger';
