CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_REORDER FOR 'org.clappinq.h2.ReorderFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_REORDER IS
  'CLAPPINQ_REORDER(table): stores the table''s rows in the order of the map, builds its indexes anew, and returns the number of rows. It needs the schema''s owner, and commits.';
