package org.clappinq.cli.demo;

import static java.util.Locale.ROOT;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.audit.Replay;
import org.clappinq.client.Exchange;
import org.clappinq.client.Neighbor;
import org.locationtech.jts.geom.Envelope;

/** What the rider got beside what the provider saw, in 80 columns. */
final class Screen {
  private static final int SAMPLES = 4;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm", ROOT).withZone(ZoneOffset.UTC);

  private Screen() {}

  static List<String> sideBySide(Replay trip) {
    Envelope extent = new Envelope();
    trip.fixes().forEach(fix -> extent.expandToInclude(fix.position().x(), fix.position().y()));
    extent.expandBy(extent.getWidth() / 10, extent.getHeight() * 2 / 3);
    List<String> left = rider(trip, new TextMap(extent));
    List<String> right = provider(trip, new TextMap(extent));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      lines.add(String.format(ROOT, "%-41s%s", left.get(i), right.get(i)));
    }
    return lines;
  }

  private static List<String> rider(Replay trip, TextMap map) {
    trip.fixes().forEach(fix -> map.mark(fix.position(), '*'));
    List<String> lines = new ArrayList<>(List.of("WHAT THE RIDER GOT"));
    lines.addAll(map.lines());
    for (int i : samples(trip.fixes().size())) {
      Neighbor nearest = trip.updates().get(i).neighbors().get(0);
      Instant time = trip.fixes().get(i).time();
      lines.add(
          String.format(
              ROOT,
              "%s  %-22s %4.0f m",
              CLOCK.format(time),
              nearest.get("name"),
              nearest.distance()));
    }
    lines.add(String.format(ROOT, "In all: %d exact answers", trip.updates().size()));
    return lines;
  }

  private static List<String> provider(Replay trip, TextMap map) {
    List<Exchange> exchanges = trip.exchanges();
    for (int i = 0; i < exchanges.size(); i++) {
      map.fill(exchanges.get(i).request().cloak(), label(i));
    }
    List<String> lines = new ArrayList<>(List.of("WHAT THE PROVIDER SAW"));
    lines.addAll(map.lines());
    for (int i : samples(exchanges.size())) {
      Exchange exchange = exchanges.get(i);
      int rows = exchange.answer().rows().size();
      lines.add(
          String.format(
              ROOT,
              "%s  cell %c, and sent %,d places",
              CLOCK.format(exchange.time()),
              label(i),
              rows));
    }
    lines.add(
        String.format(
            ROOT, "In all: %d cells and %,d places", exchanges.size(), trip.rowsFetched()));
    return lines;
  }

  /** Returns the first and the last index, and some evenly between. */
  private static int[] samples(int size) {
    return IntStream.range(0, SAMPLES).map(i -> i * (size - 1) / (SAMPLES - 1)).toArray();
  }

  private static char label(int request) {
    return (char) ('A' + request);
  }
}
