RUNSCRIPT FROM 'classpath:org/clappinq/install.sql';
