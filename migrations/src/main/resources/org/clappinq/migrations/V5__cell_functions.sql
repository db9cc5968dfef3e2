CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_CELL DETERMINISTIC FOR 'org.clappinq.h2.CellFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_CELL IS
  'CLAPPINQ_CELL(table, cell [, filter_column, filter_value]): exactly the rows in a rectangle, which has its western and southern edges but not the other two.';

-- These return one value. Declared DETERMINISTIC, they would be worked out once and then reused.

CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_SUMMARY FOR 'org.clappinq.h2.SummaryFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_SUMMARY IS
  'CLAPPINQ_SUMMARY(table [, filter_column, filter_value]): at most 4 KB that say roughly how many rows the cells of the public grid hold.';

CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_PACKED FOR 'org.clappinq.h2.PackedFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_PACKED IS
  'CLAPPINQ_PACKED(table, cloak, k [, confidence [, min_radius [, filter_column, filter_value [, columns [, max_rows [, max_bytes]]]]]]): the rows and the radius of CLAPPINQ as one binary value.';

CREATE ALIAS IF NOT EXISTS PUBLIC.CLAPPINQ_CELL_PACKED FOR 'org.clappinq.h2.PackedCellFunction.call';
COMMENT ON ALIAS PUBLIC.CLAPPINQ_CELL_PACKED IS
  'CLAPPINQ_CELL_PACKED(table, cell [, filter_column, filter_value [, columns [, max_rows [, max_bytes]]]]): the rows of CLAPPINQ_CELL as one binary value.';
