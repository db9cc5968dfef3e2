package org.clappinq.cli.demo;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.clappinq.client.Fix;
import org.clappinq.core.Position;

/**
 * A made-up town of square blocks, with shops along its streets and most of them in a few busy
 * quarters, and a bicycle ride through it. Every run makes the same.
 */
record Town(List<Place> places, List<Fix> ride) {
  private static final int PLACES = 60_000;
  private static final double BLOCK_METRES = 160;
  private static final int FIXES_PER_BLOCK = 4;
  private static final int SECONDS_PER_FIX = 8;
  private static final double STREET_ANGLE = Math.toRadians(14);
  private static final Position CENTRE = new Position(24.94, 60.17);
  private static final double METRES_PER_DEGREE = 111_195;
  private static final Instant START = Instant.parse("2026-05-04T08:00:00Z");

  /** Where the ride turns, in blocks from the centre. */
  private static final int[][] CORNERS = {
    {-44, 0}, {-30, 0}, {-30, 14}, {-14, 14}, {-14, 4}, {0, 4}, {0, -8}, {18, -8}, {18, 2}, {44, 2}
  };

  private static final List<Quarter> QUARTERS =
      List.of(
          new Quarter(0, 0, 14),
          new Quarter(0, 0, 40),
          new Quarter(0, 0, 55),
          new Quarter(0, 0, 55),
          new Quarter(-20, 50, 16),
          new Quarter(30, -55, 16));

  private static final List<String> CATEGORIES =
      List.of("Cafe Bakery Grocer Barber Florist Pharmacy Tailor Bistro Bank Gym".split(" "));
  private static final List<String> NAMES =
      List.of("Amber Birch Cedar Copper Heron Linden Maple Otter Raven Rowan Willow".split(" "));
  private static final List<String> SITES =
      List.of("Bridge Corner Court Gate Green Hill Lane Mill Park Quay Square Yard".split(" "));

  record Place(String name, String category, Position position) {}

  /** A normal spread of places, in blocks. */
  private record Quarter(double x, double y, double spread) {}

  static Town generate() {
    Random random = new Random(1);
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < PLACES; i++) {
      places.add(place(random));
    }
    return new Town(places, ride(random));
  }

  /** Returns the places as a user's file would have them. */
  String csv() {
    StringBuilder csv = new StringBuilder("name,category,lon,lat\n");
    for (Place place : places) {
      csv.append(place.name()).append(',').append(place.category()).append(',');
      csv.append(place.position().x()).append(',').append(place.position().y()).append('\n');
    }
    return csv.toString();
  }

  private static Place place(Random random) {
    Quarter quarter = any(QUARTERS, random);
    double x = quarter.x() + quarter.spread() * random.nextGaussian();
    double y = quarter.y() + quarter.spread() * random.nextGaussian();
    double kerb = random.nextBoolean() ? 0.08 : -0.08;
    Position position =
        random.nextBoolean() ? at(Math.rint(x) + kerb, y) : at(x, Math.rint(y) + kerb);
    String category = any(CATEGORIES, random);
    String name = any(NAMES, random) + " " + any(SITES, random) + " " + category;
    return new Place(name, category.toLowerCase(Locale.ROOT), position);
  }

  private static List<Fix> ride(Random random) {
    List<Fix> fixes = new ArrayList<>();
    for (int leg = 1; leg < CORNERS.length; leg++) {
      int[] from = CORNERS[leg - 1];
      int east = CORNERS[leg][0] - from[0];
      int north = CORNERS[leg][1] - from[1];
      int steps = FIXES_PER_BLOCK * Math.abs(east + north);
      for (int step = 0; step < steps; step++) {
        double share = (step + 0.1 * random.nextGaussian()) / steps;
        Position position = at(from[0] + east * share, from[1] + north * share);
        Instant time = START.plusSeconds((long) SECONDS_PER_FIX * fixes.size());
        fixes.add(Fix.lonLat(position.x(), position.y(), time));
      }
    }
    return fixes;
  }

  /** Returns the position so many blocks from the centre, to six decimals as a GPS gives it. */
  private static Position at(double x, double y) {
    double east = BLOCK_METRES * (x * Math.cos(STREET_ANGLE) - y * Math.sin(STREET_ANGLE));
    double north = BLOCK_METRES * (x * Math.sin(STREET_ANGLE) + y * Math.cos(STREET_ANGLE));
    double lon = CENTRE.x() + east / METRES_PER_DEGREE / Math.cos(Math.toRadians(CENTRE.y()));
    double lat = CENTRE.y() + north / METRES_PER_DEGREE;
    return new Position(Math.rint(lon * 1e6) / 1e6, Math.rint(lat * 1e6) / 1e6);
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
