package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.JsonValue;
import org.clappinq.loader.shared.KeyedFeatures;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/**
 * Google's exports of a person's whereabouts. Records.json is one long list of fixes, and is
 * streamed. A Timeline lists paths, visits and journeys that overlap, so its fixes are put in the
 * order of their times.
 */
final class TimelineFeatures extends KeyedFeatures {
  static final Predicate<FileHead> SIGNATURE =
      Signatures.json(
          "locations\\[]\\.latitudeE7|timelineObjects|timelineEdits|semanticSegments|rawSignals"
              + "|\\[]\\.(timelinePath|(visit|activity)\\.topCandidate)");

  private static final String RECORDS = "locations[]";
  private static final Set<String> ARRAYS =
      Set.of(
          RECORDS,
          "timelineObjects[]",
          "timelineEdits[]",
          "semanticSegments[]",
          "rawSignals[]",
          "[]");
  private static final Pattern PAIR = Pattern.compile("(?:geo:)?([-+.\\dE]+)°?, ?([-+.\\dE]+)°?");
  private static final double E7 = 1e7;

  private record TimedPoint(Instant time, double lon, double lat, long line) {}

  private final Encoding encoding;
  private final JsonTokens json;
  private final List<TimedPoint> gathered = new ArrayList<>();
  private @Nullable Iterator<TimedPoint> ordered;
  private @Nullable TimedPoint previous;
  private long untimed;

  TimelineFeatures(InputFile file) throws IOException {
    super(file.reading());
    encoding = Encoding.detect(file.content(), null, reading);
    json = new JsonTokens(file.content(), encoding, reading);
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (ordered == null) {
      JsonValue item = json.next(ARRAYS::contains);
      if (item == null) {
        order();
      } else if (json.path().equals(RECORDS)) {
        return ofRecords(item);
      } else {
        gatherFromPhone(item);
        gatherFromTakeout(item.get("placeVisit").or(item.get("activitySegment")));
      }
    }
    while (ordered.hasNext()) {
      TimedPoint point = ordered.next();
      if (previous == null
          || !previous.time().equals(point.time())
          || previous.lon() != point.lon()
          || previous.lat() != point.lat()) {
        previous = point;
        return fix(point.line(), new Site(point.lon(), point.lat()), point.time().toString());
      }
    }
    return null;
  }

  /** Two phones of one account are listed together, and a track must tell them apart. */
  private Feature ofRecords(JsonValue item) throws InputException {
    List<@Nullable String> cells = new ArrayList<>(2);
    columns.put(cells, "time", time(item, "timestamp").map(Instant::toString).orElse(null), false);
    if (item.get("deviceTag").exists()) {
      columns.put(cells, "device_id", item.get("deviceTag").text(), false);
    }
    return new Feature(json.line(), site(item), cells);
  }

  private void order() {
    gathered.sort(Comparator.comparing(TimedPoint::time));
    ordered = gathered.iterator();
    if (untimed > 0) {
      reading.notice("Skipped " + Printable.count(untimed, "point") + " with no time.");
    }
  }

  /** The export that Android and iOS make since 2024. */
  private void gatherFromPhone(JsonValue item) throws InputException {
    Optional<Instant> start = time(item, "startTime");
    JsonValue place = item.get("visit", "topCandidate", "placeLocation");
    gather(place.or(item.get("activity", "start")), start);
    for (JsonValue step : item.get("timelinePath").items()) {
      double minutes = step.get("durationMinutesOffsetFromStartTime").number();
      Optional<Instant> offset =
          start
              .filter(known -> Math.abs(minutes) < Integer.MAX_VALUE)
              .map(known -> known.plusSeconds((long) (60 * minutes)));
      gather(step.get("point"), time(step, "time").or(() -> offset));
    }
    gather(place.or(item.get("activity", "end")), time(item, "endTime"));
    JsonValue raw = item.get("position").or(item.get("rawSignal", "signal", "position"));
    gather(raw.get("LatLng").or(raw.get("point")), time(raw, "timestamp"));
  }

  /** Takeout's Semantic Location History, a file for each month. */
  private void gatherFromTakeout(JsonValue segment) throws InputException {
    JsonValue place = segment.get("location");
    gather(place.or(segment.get("startLocation")), time(segment.get("duration"), "startTimestamp"));
    for (JsonValue point : segment.get("simplifiedRawPath", "points").items()) {
      gather(point, time(point, "timestamp"));
    }
    gather(place.or(segment.get("endLocation")), time(segment.get("duration"), "endTimestamp"));
  }

  private void gather(JsonValue position, Optional<Instant> time) throws InputException {
    Site site = site(position);
    if (site != null && time.isPresent()) {
      gathered.add(new TimedPoint(time.get(), site.x(), site.y(), json.line()));
    } else if (site != null) {
      untimed++;
    }
    if (gathered.size() > InputLimits.VERTICES) {
      throw reading.pastLimit("the timeline", InputLimits.VERTICES, "point");
    }
  }

  private static @Nullable Site site(JsonValue position) {
    JsonValue text = position.get("latLng").or(position);
    if (text.isString()) {
      Matcher pair = PAIR.matcher(text.text());
      return pair.matches()
          ? new Site(PlainNumber.parse(pair.group(2)), PlainNumber.parse(pair.group(1)))
          : new Site(Double.NaN, Double.NaN);
    }
    JsonValue lat = position.get("latitudeE7").or(position.get("latE7"));
    JsonValue lon = position.get("longitudeE7").or(position.get("lngE7"));
    return lat.or(lon).exists() ? new Site(degrees(lon), degrees(lat)) : null;
  }

  /** Some exports write a negative number as an unsigned one of 32 bits. */
  private static double degrees(JsonValue e7) {
    double value = e7.number();
    return (value > Integer.MAX_VALUE ? value - 0x1p32 : value) / E7;
  }

  /** Reads a time in ISO 8601, or in milliseconds under the same name with Ms. */
  private static Optional<Instant> time(JsonValue holder, String name) {
    JsonValue iso = holder.get(name);
    JsonValue millis = holder.get(name + "Ms");
    try {
      return iso.exists()
          ? Optional.of(OffsetDateTime.parse(iso.text()).toInstant())
          : millis.exists()
              ? Optional.of(Instant.ofEpochMilli(Long.parseLong(millis.text())))
              : Optional.empty();
    } catch (DateTimeException | NumberFormatException unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public String description() {
    return "Google Timeline, " + encoding.description();
  }
}
