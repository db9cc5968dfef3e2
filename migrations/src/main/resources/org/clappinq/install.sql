-- Installs Clappinq's functions in a database that has H2GIS, or upgrades them. Safe to run again.
RUNSCRIPT FROM 'classpath:org/clappinq/migrations/V2__search_functions.sql';
RUNSCRIPT FROM 'classpath:org/clappinq/migrations/V3__region_functions.sql';
RUNSCRIPT FROM 'classpath:org/clappinq/migrations/V4__index_function.sql';
RUNSCRIPT FROM 'classpath:org/clappinq/migrations/V5__cell_functions.sql';
RUNSCRIPT FROM 'classpath:org/clappinq/migrations/V6__reorder_function.sql';
