package org.clappinq.http.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.TableFacts;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.packed.AnswerCap;
import org.jspecify.annotations.Nullable;

/** The JSON that describes an endpoint. Its links are relative, so it can be mounted anywhere. */
final class Documents {
  private Documents() {}

  /** Returns a JSON object, from names and values in turn. */
  static Map<String, @Nullable Object> object(@Nullable Object... members) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < members.length; i += 2) {
      object.put(String.valueOf(members[i]), members[i + 1]);
    }
    return object;
  }

  static Object landingPage() {
    return object(
        "title",
        "Clappinq",
        "links",
        List.of(
            object("rel", "data", "href", "collections"),
            object("rel", "service-desc", "href", "openapi.json")));
  }

  static Object collections(List<PublishedTable> tables) {
    return object("collections", tables.stream().map(table -> object("id", table.id())).toList());
  }

  static Object collection(PublishedTable table, AnswerCap cap) throws IOException {
    TableFacts facts = table.facts();
    Map<String, @Nullable Object> document = object("id", table.id());
    document.put("srid", facts.system().srid());
    document.put("geographic", facts.system().metric() == Metric.SPHERE);
    document.put("columns", facts.layout().map(TableLayout::columns).orElse(null));
    document.put("key_columns", facts.layout().map(TableLayout::keyColumns).orElse(null));
    document.put("geometry_column", facts.layout().map(TableLayout::geometryColumn).orElse(null));
    document.put("filter_columns", table.filterColumns());
    document.put("max_rows", cap.rows());
    return document;
  }
}
