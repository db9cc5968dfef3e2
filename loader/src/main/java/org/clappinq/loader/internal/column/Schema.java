package org.clappinq.loader.internal.column;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.clappinq.loader.internal.store.Column;
import org.clappinq.loader.shared.Features;
import org.jspecify.annotations.Nullable;

/** Infers the columns of a table from every row that goes into it. */
public final class Schema {
  private final Features features;
  private final char decimalMark;

  /** Null for a column that has had no value yet. */
  private final List<@Nullable ColumnType> types = new ArrayList<>();

  private final List<DateOrders> dates = new ArrayList<>();

  /** Starts with no rows seen. */
  public Schema(Features features) {
    this.features = features;
    this.decimalMark = features.decimalMark();
  }

  /** Takes a row into account, and returns its cells as they are to be stored. */
  public List<@Nullable String> accept(List<@Nullable String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1) == null) {
      width--;
    }
    while (types.size() < width) {
      types.add(null);
      dates.add(new DateOrders());
    }
    List<@Nullable String> stored = new ArrayList<>(width);
    for (int i = 0; i < width; i++) {
      String cell = cells.get(i);
      stored.add(cell == null || widen(i, cell) != ColumnType.TEXT ? cell : composed(cell));
    }
    return stored;
  }

  private ColumnType widen(int column, String cell) {
    ColumnType known = types.get(column);
    DateOrders orders = dates.get(column);
    if (known == ColumnType.TEXT && !orders.isOpen()) {
      return known;
    }
    ColumnType own = ColumnType.of(cell, decimalMark);
    if (own != ColumnType.TEXT) {
      orders.close();
    } else if (orders.isOpen()) {
      orders.accept(cell);
    }
    ColumnType wider = known == null ? own : widen(known, own);
    types.set(column, wider);
    return wider;
  }

  private ColumnType widen(ColumnType known, ColumnType own) {
    boolean dateAndTime =
        (known == ColumnType.DATE && own == ColumnType.TIMESTAMP)
            || (known == ColumnType.TIMESTAMP && own == ColumnType.DATE);
    return dateAndTime && features.datesAreMidnights() ? ColumnType.TIMESTAMP : known.widen(own);
  }

  /** Joins letters and accents that macOS keeps apart, so that a filter finds them as typed. */
  private static String composed(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      boolean hangulJamo = c >= 0x1100 && c <= 0x11FF;
      if (c >= 0x300 && (hangulJamo || Character.getType(c) == Character.NON_SPACING_MARK)) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC);
      }
    }
    return cell;
  }

  /** Returns the columns, without those at the end that have neither a name nor a value. */
  public List<Column> columns(Consumer<String> notices) {
    List<String> originals = features.columns();
    int width = originals.size();
    while (width > types.size() && originals.get(width - 1).isEmpty()) {
      width--;
    }
    List<Column> columns = new ArrayList<>();
    for (String name : ColumnNames.of(originals.subList(0, width), notices)) {
      int i = columns.size();
      ColumnType type = typeOf(i);
      boolean mayBeDates = type == ColumnType.TEXT && i < dates.size();
      Optional<Column> ofDates = mayBeDates ? dates.get(i).column(name) : Optional.empty();
      columns.add(
          ofDates.orElse(new Column(name, type.sql, cell -> type.parse(cell, decimalMark))));
    }
    return columns;
  }

  private ColumnType typeOf(int column) {
    ColumnType type = column < types.size() ? types.get(column) : null;
    if (type == null) {
      return ColumnType.TEXT;
    }
    boolean hasOwnSyntax = type.isNumber() || type == ColumnType.BOOLEAN;
    return hasOwnSyntax && features.isText(column) ? ColumnType.TEXT : type;
  }
}
