package org.clappinq.loader.internal.column;

import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.Optional;
import org.clappinq.loader.internal.store.Column;

/** The orders of day and month that fit all of a text column's values so far. */
final class DateOrders {
  private boolean dayFirst = true;
  private boolean monthFirst = true;
  private boolean orderMatters;
  private boolean anyDate;
  private boolean anyTime;

  void accept(String cell) {
    Optional<Temporal> byDay = dayFirst ? WrittenDate.read(cell, true) : Optional.empty();
    Optional<Temporal> byMonth = monthFirst ? WrittenDate.read(cell, false) : Optional.empty();
    dayFirst = byDay.isPresent();
    monthFirst = byMonth.isPresent();
    orderMatters |= !byDay.equals(byMonth);
    boolean timed = byDay.or(() -> byMonth).orElse(null) instanceof LocalDateTime;
    anyTime |= timed;
    anyDate |= !timed;
  }

  /** Notes a value of another type. */
  void close() {
    dayFirst = false;
    monthFirst = false;
  }

  /** Returns whether the column may still turn out to hold dates. */
  boolean isOpen() {
    return dayFirst || monthFirst;
  }

  /** Returns the column as dates or as timestamps, if they can be read in one way only. */
  Optional<Column> column(String name) {
    if (!isOpen() || (dayFirst && monthFirst && orderMatters) || anyDate == anyTime) {
      return Optional.empty();
    }
    ColumnType type = anyTime ? ColumnType.TIMESTAMP : ColumnType.DATE;
    return Optional.of(
        new Column(name, type.sql, cell -> WrittenDate.read(cell, dayFirst).orElseThrow()));
  }
}
