package org.clappinq.loader.internal.store;

/** What to do when the table exists already. A missing table is created in every mode. */
public enum WriteMode {
  /** Refuse. */
  CREATE,
  /** Add the rows to it. */
  APPEND,
  /** Put the rows in the place of its own. */
  REPLACE
}
