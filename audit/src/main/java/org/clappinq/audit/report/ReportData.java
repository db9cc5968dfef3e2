package org.clappinq.audit.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.clappinq.audit.report.ShapeSketches.NOT_DRAWN;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.Estimate;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Policy;
import org.clappinq.client.Row;
import org.clappinq.client.shared.RowIndexes;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.core.shared.region.RegionPolygons;
import org.clappinq.core.shared.search.PointIndex;

/**
 * A report's data as JSON, for {@code page.js} to unpack. A position is two whole numbers of steps
 * from the first fix. Each part that could grow without bound has a budget, which keeps 10,000
 * fixes under 10 MB whatever the table and k; the page says when something was left out.
 */
final class ReportData {
  private static final int MAX_DOTS = 40_000;
  private static final int NEIGHBOUR_BUDGET = 100_000;
  private static final int MAX_LISTED = 20;
  private static final int NAME_BYTE_BUDGET = 3_500_000;
  private static final int MAX_NAME_LENGTH = 80;
  private static final int RAY_BUDGET = 100_000;
  private static final int MAX_RAYS = 720;
  private static final int MIN_RAYS = 16;
  private static final double STEPS_PER_CLOAK = 5_000;
  private static final MathContext FOUR_DIGITS = new MathContext(4);

  private final Report report;
  private final Replay trip;
  private final ClientSettings settings;
  private final boolean cells;

  /** Those that the client held already, then the trip's own. */
  private final List<Exchange> answers = new ArrayList<>();

  private final Position origin;
  private final double step;
  private final StringWriter text = new StringWriter();
  private final JsonGenerator json;

  /**
   * A listed neighbour, at its nearest point. Answers that overlap repeat it, as rows whose values
   * need not be equal.
   */
  private record Place(Position position, String name, int shape) {}

  private final ShapeSketches shapes = new ShapeSketches();

  private final Map<Place, Integer> listed = new LinkedHashMap<>();

  ReportData(Report report) throws IOException {
    this.report = report;
    trip = report.trip();
    origin = trip.fixes().get(0).position();
    settings = report.settings();
    cells = settings.policy() == Policy.CELLS;
    answers.addAll(trip.stock().held());
    answers.addAll(trip.exchanges());
    double unit = trip.metric() == Metric.SPHERE ? GreatCircle.METRES_PER_DEGREE : 1;
    step = settings.side() / unit / STEPS_PER_CLOAK;
    json = new JsonFactory().createGenerator(text);
  }

  String json() throws IOException {
    try (json) {
      json.writeStartObject();
      json.writeBooleanField("sphere", trip.metric() == Metric.SPHERE);
      json.writeNumberField("originX", origin.x());
      json.writeNumberField("originY", origin.y());
      json.writeNumberField("step", step);
      json.writeNumberField("k", settings.k());
      json.writeBooleanField("cells", cells);
      json.writeFieldName("within");
      rounded(settings.needs().within());
      json.writeNumberField("confidence", settings.confidence());
      array("fixes", this::fixes);
      array("listed", this::listedPlaces);
      array("requests", this::requests);
      array("guesses", this::guesses);
      array("policies", this::policies);
      dots();
      array("shapes", () -> shapes.write(json, this::position));
      json.writeBooleanField("shapesThinned", shapes.areThinned());
      json.writeEndObject();
    }
    return text.toString();
  }

  /**
   * Each is x, y, seconds, the answer in use, whether all is proven, how many neighbours there are,
   * the last one's distance, then a place and its distance for each that is listed.
   */
  private void fixes() throws IOException {
    int count = clamp(NEIGHBOUR_BUDGET / trip.fixes().size(), 1, MAX_LISTED);
    int latest = 0;
    for (int i = 0; i < trip.fixes().size(); i++) {
      Fix fix = trip.fixes().get(i);
      List<Neighbor> neighbours = trip.updates().get(i).neighbors();
      while (latest + 1 < answers.size() && answers.get(latest + 1).fixNumber() <= i + 1) {
        latest++;
      }
      json.writeStartArray();
      position(fix.position());
      json.writeNumber(Duration.between(trip.fixes().get(0).time(), fix.time()).toSeconds());
      json.writeNumber(cells ? latest : requestInUse(latest, fix.position(), neighbours));
      json.writeBoolean(trip.updates().get(i).proven());
      json.writeNumber(neighbours.size());
      rounded(neighbours.isEmpty() ? 0 : neighbours.get(neighbours.size() - 1).distance());
      for (Neighbor neighbour : neighbours.subList(0, Math.min(count, neighbours.size()))) {
        Row row = neighbour.row();
        Place place = new Place(neighbour.nearestPoint(), PlaceNames.of(row), sketch(row));
        json.writeNumber(listed.computeIfAbsent(place, unseen -> listed.size()));
        rounded(neighbour.distance());
      }
      json.writeEndArray();
    }
  }

  private int sketch(Row row) {
    return row.shape().map(shape -> shapes.add(shape, row.position())).orElse(NOT_DRAWN);
  }

  /** The client may go back to an answer that it still holds: take the latest that proves all. */
  private int requestInUse(int latest, Position position, List<Neighbor> neighbours) {
    double kthDistance =
        neighbours.size() < settings.k()
            ? Double.POSITIVE_INFINITY
            : neighbours.get(settings.k() - 1).distance();
    for (int i = latest; i >= 0; i--) {
      if (answers.get(i).region().proves(position, kthDistance, settings.confidence())) {
        return i;
      }
    }
    return latest;
  }

  private void listedPlaces() throws IOException {
    int length = MAX_NAME_LENGTH;
    while (length > 1 && nameBytes(length) > NAME_BYTE_BUDGET) {
      length = length * 4 / 5;
    }
    for (Place place : listed.keySet()) {
      json.writeStartArray();
      position(place.position());
      json.writeString(PlaceNames.cut(place.name(), length));
      if (place.shape() != NOT_DRAWN) {
        json.writeNumber(place.shape());
      }
      json.writeEndArray();
    }
  }

  private long nameBytes(int length) {
    return listed.keySet().stream()
        .mapToLong(place -> PlaceNames.cut(place.name(), length).getBytes(UTF_8).length)
        .sum();
  }

  /**
   * Each is its fix (-1 if it was held already), the cloak's two corners, asked k (0 for a cell),
   * rows, degraded, radius and, for a policy of one answer at a time, the GCR.
   */
  private void requests() throws IOException {
    int rays = clamp(RAY_BUDGET / answers.size(), MIN_RAYS, MAX_RAYS);
    for (Exchange exchange : answers) {
      Cloak cloak = exchange.request().cloak();
      KnownRegion known = exchange.region();
      json.writeStartArray();
      json.writeNumber(exchange.fixNumber() - 1);
      position(new Position(cloak.minX(), cloak.minY()));
      position(new Position(cloak.maxX(), cloak.maxY()));
      json.writeNumber(exchange.request().isCell() ? 0 : exchange.request().k());
      json.writeNumber(exchange.answer().rows().size());
      json.writeBoolean(exchange.degradation().isPresent());
      rounded(known.radius());
      if (!cells && Double.isFinite(known.radius())) {
        PointIndex rows = RowIndexes.of(trip.metric(), exchange.answer().rows());
        for (double extent :
            RegionPolygons.gcrExtents(known, rows, settings.k(), settings.confidence(), rays)) {
          json.writeNumber(Math.round(1000 * extent / known.radius()));
        }
      }
      json.writeEndArray();
    }
  }

  private void guesses() throws IOException {
    for (Position guess : report.guesses()) {
      position(guess);
    }
  }

  private void policies() throws IOException {
    if (report.audits().isEmpty()) {
      json.writeStartObject();
      costs(
          trip.exchanges().size(),
          trip.rowsFetched(),
          trip.exchanges().stream().filter(e -> e.degradation().isPresent()).count(),
          Audit.confinement(trip, Double.POSITIVE_INFINITY));
      json.writeEndObject();
    }
    for (AuditFigures audit : report.audits()) {
      json.writeStartObject();
      json.writeStringField("name", audit.policy());
      costs(audit.requests(), audit.rowsFetched(), audit.degraded(), audit.trajectoryArea());
      estimate("searchShare", audit.searchShare());
      estimate("tripSearchShare", audit.tripSearchShare());
      estimate("attackError", audit.attackError());
      json.writeNumberField("momentError", audit.momentError());
      json.writeNumberField("startError", audit.startError());
      json.writeNumberField("blindError", audit.blindError());
      json.writeEndObject();
    }
  }

  private void costs(int requests, long rows, long degraded, double area) throws IOException {
    json.writeNumberField("requests", requests);
    json.writeNumberField("rows", rows);
    json.writeNumberField("degraded", degraded);
    json.writeFieldName("area");
    rounded(area);
  }

  private void estimate(String name, Estimate estimate) throws IOException {
    json.writeFieldName(name);
    json.writeArray(new double[] {estimate.value(), estimate.low(), estimate.high()}, 0, 3);
  }

  /**
   * The points of all answers in the order that they came, thinned evenly if they are too many, and
   * how many there are after each answer. Shapes are sketched.
   */
  private void dots() throws IOException {
    Set<Position> places = new LinkedHashSet<>();
    List<Integer> counts = new ArrayList<>();
    for (Exchange exchange : answers) {
      for (Row row : exchange.answer().rows()) {
        if (row.shape().isPresent()) {
          sketch(row);
        } else {
          places.add(row.position());
        }
      }
      counts.add(places.size());
    }
    int stride = (places.size() - 1) / MAX_DOTS + 1;
    json.writeNumberField("placesPerDot", stride);
    json.writeArrayFieldStart("dotsAfter");
    for (int count : counts) {
      json.writeNumber((count + stride - 1) / stride);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("dots");
    int index = 0;
    for (Position place : places) {
      if (index++ % stride == 0) {
        position(place);
      }
    }
    json.writeEndArray();
  }

  /** A cell of the plane may reach further than a long can count. */
  private void position(Position position) throws IOException {
    json.writeNumber(new BigDecimal(Math.rint((position.x() - origin.x()) / step)));
    json.writeNumber(new BigDecimal(Math.rint((position.y() - origin.y()) / step)));
  }

  /** Writes null for infinity, which JSON lacks. */
  private void rounded(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(new BigDecimal(value, FOUR_DIGITS));
    } else {
      json.writeNull();
    }
  }

  private interface Elements {
    void write() throws IOException;
  }

  private void array(String name, Elements elements) throws IOException {
    json.writeArrayFieldStart(name);
    elements.write();
    json.writeEndArray();
  }

  private static int clamp(int value, int min, int max) {
    return Math.max(min, Math.min(max, value));
  }
}
