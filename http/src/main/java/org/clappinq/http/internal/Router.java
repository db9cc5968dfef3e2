package org.clappinq.http.internal;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clappinq.client.Filter;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.shared.Routes;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.http.shared.SqlNames;

/** Finds what a URL asks for. Thread-safe. */
public final class Router {
  private final List<PublishedTable> tables;
  private final AnswerCap cap;
  private final boolean needsToken;

  public Router(List<PublishedTable> tables, AnswerCap cap, boolean needsToken) {
    this.tables = tables;
    this.cap = cap;
    this.needsToken = needsToken;
  }

  /** Returns a sign of life, if every table's provider gives one. */
  public Representation health() throws IOException {
    for (PublishedTable table : tables) {
      table.facts();
    }
    return Representation.json(Representation.JSON, Map.of("status", "ok"));
  }

  /**
   * Returns the body for a URL; nothing for the summary of a provider that has none.
   *
   * @param packed whether the caller takes packed rows in place of JSON
   */
  public Optional<Representation> get(Target target, boolean packed) throws IOException {
    List<String> path = target.path();
    if (path.isEmpty()) {
      return json(Documents.landingPage());
    } else if (path.equals(List.of("openapi.json"))) {
      return Optional.of(OpenApi.of(tables, needsToken));
    } else if (!path.get(0).equals("collections") || path.size() > 3) {
      throw noSuchRoute();
    } else if (path.size() == 1) {
      return json(Documents.collections(tables));
    }
    PublishedTable table = table(path.get(1));
    if (path.size() == 2) {
      return packed
          ? Optional.of(new Representation(PackedRows.MEDIA_TYPE, table.facts().pack()))
          : json(Documents.collection(table, cap));
    }
    return switch (path.get(2)) {
      case Routes.SEARCH -> Optional.of(rows(table, target, true, packed));
      case Routes.CELL -> Optional.of(rows(table, target, false, packed));
      case Routes.SUMMARY ->
          table
              .summary(table.filter(target.rest()))
              .map(bytes -> new Representation(Routes.SUMMARY_TYPE, bytes));
      default -> throw noSuchRoute();
    };
  }

  private static Optional<Representation> json(Object document) {
    return Optional.of(Representation.json(Representation.JSON, document));
  }

  private static Problem noSuchRoute() {
    return new Problem(Problem.NOT_FOUND, "There is no such route; /openapi.json lists them");
  }

  private PublishedTable table(String asked) {
    List<String> ids = tables.stream().map(PublishedTable::id).toList();
    return SqlNames.find(asked, ids)
        .map(id -> tables.get(ids.indexOf(id)))
        .orElseThrow(
            () -> new Problem(Problem.NOT_FOUND, "No such table is published; use one of " + ids));
  }

  private Representation rows(PublishedTable table, Target target, boolean search, boolean packed)
      throws IOException {
    Optional<List<String>> columns = target.take(Routes.PROPERTIES).map(SqlNames::split);
    PackedRows rows = table.rows(request(table, target, search), columns, cap);
    if (packed) {
      return new Representation(PackedRows.MEDIA_TYPE, rows.bytes());
    }
    Double radius = Double.isFinite(rows.radius()) ? rows.radius() : null;
    return GeoJsonAnswer.of(
        rows, search ? Collections.singletonMap("known_radius", radius) : Map.of(), cap.bytes());
  }

  private static Request request(PublishedTable table, Target target, boolean search)
      throws IOException {
    ReferenceSystem system = table.system();
    try {
      Cloak box = box(target, system.metric());
      if (!search) {
        return Request.forCell(system, box, table.filter(target.rest()));
      }
      double k = target.takeNumber(Routes.K).orElseThrow(() -> missing("k=N"));
      if (k != Math.rint(k)) {
        throw Problem.badRequest("k must be a whole number");
      }
      double confidence = target.takeNumber(Routes.CONFIDENCE).orElse(1.0);
      double minRadius = target.takeNumber(Routes.MIN_RADIUS).orElse(0.0);
      Optional<Filter> filter = table.filter(target.rest());
      int srid = system.srid();
      Request request =
          new Request(srid, box, Limits.checkK((long) k), confidence, minRadius, filter);
      // These very arguments would be taken for a cell's. A higher confidence serves them too.
      return request.isCell()
          ? new Request(srid, box, request.k(), Math.nextUp(confidence), minRadius, filter)
          : request;
    } catch (IllegalArgumentException e) {
      throw Problem.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private static Cloak box(Target target, Metric metric) {
    String[] parts = target.take(Routes.BBOX).orElse("").split(",", -1);
    if (parts.length != 4) {
      throw missing("bbox=MINX,MINY,MAXX,MAXY");
    }
    double west = Target.number(Routes.BBOX, parts[0]);
    double south = Target.number(Routes.BBOX, parts[1]);
    double east = Target.number(Routes.BBOX, parts[2]);
    double north = Target.number(Routes.BBOX, parts[3]);
    // OGC API crosses the antimeridian from 179.9 to -179.9. Swapped edges have the same sign.
    boolean crosses = metric == Metric.SPHERE && west > 0 && east < 0;
    Cloak box = new Cloak(west, south, crosses ? east + 360 : east, north);
    Space.of(metric).check(box);
    return box;
  }

  private static Problem missing(String parameter) {
    return Problem.badRequest("This route needs " + parameter);
  }
}
