package org.clappinq.loader.internal.position;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.loader.internal.notation.ColumnRole;
import org.clappinq.loader.internal.notation.ColumnRole.Kind;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.internal.notation.OrdinatePair;
import org.clappinq.loader.internal.position.Claim.Flaw;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Hints;

/** Lists all the columns of a table that could be its position. It chooses nothing. */
public final class Claims {
  /** Keeps the work small in a table of thousands of columns. */
  private static final int MOST_PER_KIND = 10;

  private static final Pattern SPELT_OUT = Pattern.compile("(?i)[it]tud");

  private Claims() {}

  /** Returns the caller's columns; one column twice holds the whole position. */
  public static Claim given(TableSample table, int x, int y) {
    return x == y
        ? single(table, x)
        : Claim.of(AxisColumn.pair(table, x, y), Naming.GIVEN, Set.of(), table);
  }

  /** Returns the claims that the header makes, whether or not their values are positions. */
  public static List<Claim> named(TableSample table) {
    List<Claim> claims = new ArrayList<>();
    for (int x : along(table, Axis.X)) {
      for (int y : along(table, Axis.Y)) {
        naming(table.role(x), table.role(y))
            .map(
                naming -> Claim.of(AxisColumn.pair(table, x, y), naming, flaws(table, x, y), table))
            .filter(claim -> claim.naming().isExplicit() || isBorneOut(claim))
            .ifPresent(claims::add);
      }
    }
    Set<Integer> parts = claims.stream().flatMap(Claims::sixtieths).collect(Collectors.toSet());
    claims.removeIf(
        claim -> Stream.of(Axis.values()).map(claim.columns()::column).anyMatch(parts::contains));
    table
        .columns()
        .filter(i -> table.role(i).kind() != Kind.NONE && table.role(i).kind().axis == null)
        .filter(i -> !table.holdsShapes(i) && !table.pairs(i).isEmpty())
        .limit(MOST_PER_KIND)
        .forEach(i -> claims.add(single(table, i)));
    return claims;
  }

  private static int[] along(TableSample table, Axis axis) {
    return Stream.of(Kind.values())
        .filter(kind -> kind.axis == axis)
        .flatMapToInt(
            kind -> table.columns().filter(i -> table.role(i).kind() == kind).limit(MOST_PER_KIND))
        .toArray();
  }

  /** Returns how well two names go together, or nothing if they do not. */
  private static Optional<Naming> naming(ColumnRole x, ColumnRole y) {
    boolean plain = isPlain(x) && isPlain(y);
    boolean together = plain || x.owner().equals(y.owner()) || x.rest().equals(y.rest());
    if (x.isAngle() && y.isAngle() && (x.isDerived() || y.isDerived())) {
      return Optional.of(Naming.OWNED_X_Y);
    }
    if (x.isAngle() && y.isAngle()) {
      return Optional.of(
          plain ? Naming.LON_LAT : together ? Naming.OWNED_LON_LAT : Naming.UNLIKE_LON_LAT);
    }
    if (!together || x.isAngle() || y.isAngle() || x.isAngleOrSize() != y.isAngleOrSize()) {
      return Optional.empty();
    }
    if (!plain || x.isAngleOrSize()) {
      return Optional.of(plain ? Naming.LENGTH_WIDTH : Naming.OWNED_X_Y);
    }
    if (x.kind() == Kind.E || y.kind() == Kind.N) {
      return Optional.of(Naming.E_N);
    }
    return Optional.of(
        x.kind() == Kind.X || y.kind() == Kind.Y ? Naming.X_Y : Naming.EASTING_NORTHING);
  }

  /** A digit tells lat1 from lat2, but does not say that either is less the position. */
  private static boolean isPlain(ColumnRole role) {
    return role.owner().stream().allMatch(word -> word.matches("\\d"));
  }

  private static Set<Flaw> flaws(TableSample table, int x, int y) {
    ColumnRole ofX = table.role(x);
    ColumnRole ofY = table.role(y);
    Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
    if (!ofX.rest().equals(ofY.rest())) {
      flaws.add(Flaw.OTHER_WORDS);
    }
    if (form(table, x) != form(table, y)) {
      flaws.add(Flaw.OTHER_FORM);
    }
    if (isCapitalised(table.name(x)) != isCapitalised(table.name(y))) {
      flaws.add(Flaw.OTHER_CASE);
    }
    if (ofX.word().equals("long")) {
      flaws.add(Flaw.VAGUE);
    }
    return flaws;
  }

  private enum Form {
    X_OR_Y,
    E_OR_N,
    SPELT_OUT,
    OTHER
  }

  private static Form form(TableSample table, int column) {
    return switch (table.role(column).kind()) {
      case X, Y -> Form.X_OR_Y;
      case E, N -> Form.E_OR_N;
      default -> SPELT_OUT.matcher(table.name(column)).find() ? Form.SPELT_OUT : Form.OTHER;
    };
  }

  private static boolean isCapitalised(String name) {
    return Character.isUpperCase(name.charAt(0));
  }

  /**
   * Letters need the values' help. A drawing's x may well count 1, 2, 3, but then its y stands next
   * to it and is named alike.
   */
  private static boolean isBorneOut(Claim claim) {
    boolean oneFamily = claim.flaws().isEmpty();
    if (claim.naming() == Naming.E_N) {
      boolean onAGrid = claim.survey().isMost(site -> Math.min(site.x(), site.y()) >= 10_000);
      return claim.likeness().compareTo(CoordinateLikeness.ROUGH) >= 0
          || (oneFamily && (onAGrid || claim.likeness() == CoordinateLikeness.WHOLE));
    }
    if (claim.likeness() != CoordinateLikeness.COUNTED
        || !CoordinateLikeness.isMismatch(claim.survey())) {
      return true;
    }
    boolean adjacent =
        Math.abs(claim.columns().column(Axis.Y) - claim.columns().column(Axis.X)) == 1;
    return oneFamily && adjacent && !CoordinateLikeness.hasYears(claim.survey());
  }

  private static Stream<Integer> sixtieths(Claim claim) {
    return claim.columns() instanceof PositionColumns.Separate pair
        ? Stream.concat(pair.x().sixtieths().stream(), pair.y().sixtieths().stream())
        : Stream.empty();
  }

  /** Returns the claims that must be heard beside named ones. */
  public static List<Claim> rivalling(List<Claim> named, TableSample table) {
    boolean weak =
        named.stream()
            .allMatch(
                one ->
                    !one.naming().isExplicit()
                        && one.likeness().compareTo(CoordinateLikeness.WHOLE) <= 0);
    Stream<Claim> unnamed =
        weak && !named.isEmpty()
            ? likeDegrees(table).stream().filter(one -> one.likeness() == CoordinateLikeness.FINE)
            : Stream.empty();
    return Stream.concat(shapes(table).stream(), unnamed).toList();
  }

  /**
   * Returns the claims that values alone make.
   *
   * @param planar whether to count any two columns of numbers, if nothing better is there
   */
  public static List<Claim> unnamed(TableSample table, boolean planar) {
    List<Claim> shapes = shapes(table);
    List<Claim> claims = shapes.isEmpty() ? likeDegrees(table) : shapes;
    return claims.isEmpty() && planar ? numbers(table) : claims;
  }

  private static List<Claim> shapes(TableSample table) {
    return table
        .columns()
        .filter(table::holdsShapes)
        .limit(MOST_PER_KIND)
        .mapToObj(i -> single(table, i))
        .filter(claim -> claim.survey().holdsPositions())
        .toList();
  }

  /** Returns the neighbouring columns, and the columns of pairs, whose values could be degrees. */
  private static List<Claim> likeDegrees(TableSample table) {
    return table
        .columns()
        .mapToObj(i -> startingAt(table, i))
        .flatMap(Optional::stream)
        .filter(claim -> claim.survey().holdsPositions() && claim.survey().fitsDegrees())
        .limit(MOST_PER_KIND)
        .toList();
  }

  private static Optional<Claim> startingAt(TableSample table, int column) {
    if (!hasFractions(table.ordinates(column).stream())) {
      boolean pairs = hasFractions(table.pairs(column).stream().map(OrdinatePair::first));
      return pairs ? Optional.of(single(table, column)) : Optional.empty();
    }
    boolean gap =
        table.values(column + 1).findAny().isEmpty()
            || !HemisphereColumn.letters(table, column + 1).isEmpty();
    int next = column + (gap ? 2 : 1);
    return hasFractions(table.ordinates(next).stream())
        ? Optional.of(unnamedPair(table, column, next))
        : Optional.empty();
  }

  private static boolean hasFractions(Stream<Ordinate> ordinates) {
    return ordinates.anyMatch(ordinate -> ordinate.angular() || ordinate.value() % 1 != 0);
  }

  /** Returns the neighbouring columns of numbers, a first one that counts the rows aside. */
  private static List<Claim> numbers(TableSample table) {
    boolean counter =
        CoordinateLikeness.isCounter(
            table.ordinates(0).stream().mapToDouble(Ordinate::value).toArray());
    return IntStream.range(counter && !table.ordinates(2).isEmpty() ? 1 : 0, table.width() - 1)
        .filter(i -> !table.ordinates(i).isEmpty() && !table.ordinates(i + 1).isEmpty())
        .limit(MOST_PER_KIND)
        .mapToObj(i -> unnamedPair(table, i, i + 1))
        .toList();
  }

  private static Claim unnamedPair(TableSample table, int x, int y) {
    return Claim.of(AxisColumn.pair(table, x, y), Naming.NONE, Set.of(), table);
  }

  private static Claim single(TableSample table, int column) {
    Hints hints = table.reading().hints();
    if (table.holdsShapes(column)) {
      PositionColumns shaped = new PositionColumns.Shaped(column, hints.flipsGeometries());
      return Claim.of(shaped, Naming.SHAPES, Set.of(), table);
    }
    Kind kind = table.role(column).kind();
    boolean ordered =
        hints.latitudeFirst() != null
            || kind == Kind.LAT_LON
            || kind == Kind.LON_LAT
            || table.pairs(column).stream().allMatch(pair -> pair.first().axis() != null);
    // Square brackets are GeoJSON's, which has the longitude first, but also any program's list.
    boolean customary =
        kind == Kind.POSITION && table.values(column).noneMatch(cell -> cell.startsWith("["));
    boolean latitudeFirst = Objects.requireNonNullElse(hints.latitudeFirst(), kind != Kind.LON_LAT);
    return Claim.of(
        new PositionColumns.Paired(column, latitudeFirst),
        ordered ? Naming.ORDERED_PAIRS : customary ? Naming.PAIRS : Naming.NONE,
        Set.of(),
        table);
  }
}
