package org.clappinq.bench.load;

import java.util.List;
import java.util.SplittableRandom;

/** A place somewhere in Europe, to OpenStreetMap's seven decimals so that every format holds it. */
record MadeUpPlace(int number, int lonE7, int latE7, String amenity) {
  private static final List<String> AMENITIES =
      List.of("cafe", "bank", "pharmacy", "school", "fuel", "library", "restaurant", "hospital");

  /** Returns the same place for the same number. */
  static MadeUpPlace numbered(int number) {
    SplittableRandom random = new SplittableRandom(number);
    return new MadeUpPlace(
        number,
        random.nextInt(10_000_000, 300_000_000),
        random.nextInt(400_000_000, 600_000_000),
        AMENITIES.get(random.nextInt(AMENITIES.size())));
  }

  String name() {
    return "place-" + number;
  }

  double lon() {
    return lonE7 / 1e7;
  }

  double lat() {
    return latE7 / 1e7;
  }
}
