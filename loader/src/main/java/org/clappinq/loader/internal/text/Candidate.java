package org.clappinq.loader.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.loader.internal.crs.Catalogue;
import org.clappinq.loader.internal.text.ColumnRole.Kind;
import org.clappinq.loader.shared.Axis;

/** Columns that may be a table's position, and the reason to think so. */
record Candidate(PositionColumns columns, Reason reason, Survey survey) {
  /** From the strongest to the weakest. */
  enum Reason {
    /** The caller names them. */
    GIVEN,
    /** They are called lon and lat, or the like. */
    LON_LAT,
    /** The column holds geometries. */
    SHAPES,
    /** They are called stop_lon and stop_lat, or the like. */
    QUALIFIED_LON_LAT,
    /** The column holds pairs, and its name or its cells give their order. */
    ORDERED_PAIRS,
    /** The column holds pairs, and is called location or the like. */
    PAIRS,
    /** They are called x and y, or the like. */
    X_Y,
    /** They are called start_x and start_y, or by words that have other meanings too. */
    QUALIFIED_X_Y,
    /** Only their values speak for them, and nothing says which is which. */
    VALUES
  }

  private static final int MOST_PER_KIND = 10;

  static Candidate of(PositionColumns columns, Reason reason, Table table) {
    return new Candidate(columns, reason, new Survey(columns, table.data()));
  }

  /** Returns the candidates that the header names, whether or not their values are positions. */
  static List<Candidate> byName(Table table) {
    List<ColumnRole> roles =
        IntStream.range(0, table.width()).mapToObj(i -> ColumnRole.of(table.name(i))).toList();
    List<Candidate> found = new ArrayList<>();
    Integer srid = table.reading().hints().srid();
    boolean degrees = srid == null || Catalogue.isGeographic(srid);
    for (int[] pair : match(roles, Kind.LONGITUDE, Kind.LATITUDE)) {
      Reason reason =
          roles.get(pair[0]).qualifier().isEmpty() ? Reason.LON_LAT : Reason.QUALIFIED_LON_LAT;
      found.add(of(table.separate(pair[0], pair[1], degrees), reason, table));
    }
    for (int[] pair : match(roles, Kind.EASTING, Kind.NORTHING)) {
      Reason reason = roles.get(pair[0]).qualifier().isEmpty() ? Reason.X_Y : Reason.QUALIFIED_X_Y;
      found.add(of(table.separate(pair[0], pair[1], false), reason, table));
    }
    for (int[] pair : match(roles, Kind.LENGTH, Kind.WIDTH)) {
      found.add(of(table.separate(pair[0], pair[1], degrees), Reason.QUALIFIED_X_Y, table));
    }
    for (int i = 0; i < roles.size(); i++) {
      Kind kind = roles.get(i).kind();
      boolean named = kind == Kind.LAT_LON || kind == Kind.LON_LAT || kind == Kind.POSITION;
      if (named && !table.holdsShapes(i) && !table.pairs(i).isEmpty()) {
        found.add(single(table, i));
      }
    }
    return found;
  }

  /** Pairs columns with the same qualifier, or else the only two that there are. */
  private static List<int[]> match(List<ColumnRole> roles, Kind xKind, Kind yKind) {
    List<Integer> xs = indexes(roles, xKind);
    List<Integer> ys = new ArrayList<>(indexes(roles, yKind));
    if (xs.size() == 1 && ys.size() == 1 && xKind == Kind.LONGITUDE) {
      return List.of(new int[] {xs.get(0), ys.get(0)});
    }
    List<int[]> pairs = new ArrayList<>();
    for (int x : xs) {
      String qualifier = roles.get(x).qualifier();
      ys.stream()
          .filter(y -> roles.get(y).qualifier().equals(qualifier))
          .findFirst()
          .ifPresent(
              y -> {
                pairs.add(new int[] {x, y});
                ys.remove(y);
              });
    }
    return pairs;
  }

  private static List<Integer> indexes(List<ColumnRole> roles, Kind kind) {
    return IntStream.range(0, roles.size())
        .filter(i -> roles.get(i).kind() == kind)
        .limit(MOST_PER_KIND)
        .boxed()
        .toList();
  }

  /** Returns the columns of geometries, which need no name to be recognised. */
  static List<Candidate> byShape(Table table) {
    return IntStream.range(0, table.width())
        .filter(table::holdsShapes)
        .limit(MOST_PER_KIND)
        .mapToObj(i -> single(table, i))
        .toList();
  }

  /** Returns one column as the position. */
  static Candidate single(Table table, int column) {
    Boolean latitudeFirst = table.reading().hints().latitudeFirst();
    if (table.holdsShapes(column)) {
      return of(
          new PositionColumns.Shaped(column, table.reading().hints().flipsGeometries()),
          Reason.SHAPES,
          table);
    }
    Kind kind = ColumnRole.of(table.name(column)).kind();
    boolean ordered =
        latitudeFirst != null
            || kind == Kind.LAT_LON
            || kind == Kind.LON_LAT
            || table.pairs(column).stream().allMatch(pair -> pair.first().axis() != null);
    // Square brackets are GeoJSON's, which has the longitude first, but also any program's list.
    boolean customary =
        kind == Kind.POSITION && table.values(column).noneMatch(cell -> cell.startsWith("["));
    return of(
        new PositionColumns.Paired(
            column, latitudeFirst != null ? latitudeFirst : kind != Kind.LON_LAT),
        ordered ? Reason.ORDERED_PAIRS : customary ? Reason.PAIRS : Reason.VALUES,
        table);
  }

  /** Returns the neighbouring columns, and the columns of pairs, whose values could be degrees. */
  static List<Candidate> byDegrees(Table table) {
    List<Candidate> found = new ArrayList<>();
    for (int i = 0; i < table.width() && found.size() < MOST_PER_KIND; i++) {
      Candidate candidate = null;
      if (isFine(table.ordinates(i))) {
        int next =
            table.ordinates(i + 1).isEmpty()
                    && table.values(i + 1).allMatch(cell -> cell.matches("[NSEW]"))
                ? i + 2
                : i + 1;
        candidate =
            isFine(table.ordinates(next))
                ? of(table.separate(i, next, false), Reason.VALUES, table)
                : null;
      } else if (isFine(table.pairs(i).stream().map(OrdinatePair::first).toList())) {
        candidate = single(table, i);
      }
      if (candidate != null
          && candidate.survey.holdsPositions()
          && candidate.survey.fitsDegrees()) {
        found.add(candidate);
      }
    }
    return found;
  }

  private static boolean isFine(List<Ordinate> ordinates) {
    return ordinates.stream().anyMatch(ordinate -> ordinate.angular() || ordinate.value() % 1 != 0);
  }

  /** Returns the neighbouring columns of numbers, a first one that counts the rows aside. */
  static List<Candidate> byNumbers(Table table) {
    List<Ordinate> first = table.ordinates(0);
    boolean counter =
        first.size() > 1
            && IntStream.range(1, first.size())
                .allMatch(i -> first.get(i).value() == first.get(i - 1).value() + 1);
    return IntStream.range(counter && !table.ordinates(2).isEmpty() ? 1 : 0, table.width() - 1)
        .filter(i -> !table.ordinates(i).isEmpty() && !table.ordinates(i + 1).isEmpty())
        .limit(MOST_PER_KIND)
        .mapToObj(i -> of(table.separate(i, i + 1, false), Reason.VALUES, table))
        .toList();
  }

  boolean isSingleColumn() {
    return columns.column(Axis.X) == columns.column(Axis.Y);
  }

  /** Returns the flags that choose this candidate. */
  String flags(Table table) {
    String x = argument(table, columns.column(Axis.X));
    return isSingleColumn()
        ? "--geometry " + x
        : "--x " + x + " --y " + argument(table, columns.column(Axis.Y));
  }

  /** A name that would need the shell's quotes is given as a position. */
  private static String argument(Table table, int column) {
    return table.name(column).matches("\\p{L}[\\p{L}\\w.-]{0,40}")
        ? table.name(column)
        : Integer.toString(column + 1);
  }
}
