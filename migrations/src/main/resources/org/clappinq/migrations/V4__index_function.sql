CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_INDEX FOR 'org.clappinq.h2.IndexFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_INDEX IS
  'CLAPPINQ_INDEX(table): packs the table''s spatial index, creating one if there is none, and returns the number of rows in it. It needs the rights of CREATE INDEX, and commits.';

CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_LOAD FOR 'org.clappinq.h2.LoadFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_LOAD IS
  'CLAPPINQ_LOAD(schema, table, source, mode): the half of the loader that runs in the database. Use it through the loader.';
