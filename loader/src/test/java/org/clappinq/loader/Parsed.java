package org.clappinq.loader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.core.Position;
import org.clappinq.loader.internal.Placement;
import org.clappinq.loader.internal.Places;
import org.clappinq.loader.internal.column.Schema;
import org.clappinq.loader.internal.input.Input;
import org.clappinq.loader.internal.store.Column;

/** What a load would store, read without a database so that tests can try thousands of files. */
final class Parsed implements LoadListener {
  final List<Position> positions = new ArrayList<>();
  final List<String> shapes = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  final List<String> rejects = new ArrayList<>();
  final Map<String, String> types = new LinkedHashMap<>();
  private final Map<String, List<Object>> values = new LinkedHashMap<>();
  String detected = "";
  int srid;
  private boolean keepShapes;

  static Source text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  static Source bytes(byte[] bytes) {
    return Source.of(new ByteArrayInputStream(bytes), "in");
  }

  static Parsed of(String text) throws IOException {
    return of(text(text));
  }

  static Parsed of(Source source) throws IOException {
    return new Parsed().read(source, false);
  }

  static Parsed skippingBad(Source source) throws IOException {
    return new Parsed().read(source, true);
  }

  static Parsed keepingShapes(Source source) throws IOException {
    Parsed parsed = new Parsed();
    parsed.keepShapes = true;
    return parsed.read(source, false);
  }

  static void assertRefused(String text, String... parts) {
    assertRefused(text(text), parts);
  }

  static void assertRefused(Source source, String... parts) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> of(source))
        .withMessageContainingAll(parts);
  }

  private Parsed read(Source source, boolean skipBad) throws IOException {
    try (Input input = source.open(null, this)) {
      Placement placement = new Placement(input.features(), input.reading(), null);
      Places places = new Places(input.features(), placement, input.reading(), skipBad);
      if (keepShapes) {
        places.keepShapes();
      }
      Schema schema = new Schema(input.features());
      List<List<String>> rows = new ArrayList<>();
      for (Places.Place place = places.next(); place != null; place = places.next()) {
        positions.add(place.position());
        if (place.shape() != null) {
          shapes.add(place.shape().toText());
        }
        rows.add(schema.accept(place.cells()));
      }
      places.conclude();
      srid = placement.srid();
      for (Column column : schema.columns(notices::add)) {
        int i = types.size();
        types.put(column.name(), column.sqlType());
        values.put(
            column.name(),
            rows.stream()
                .map(
                    row ->
                        i < row.size() && row.get(i) != null
                            ? column.parser().apply(row.get(i))
                            : null)
                .toList());
      }
    }
    return this;
  }

  List<Object> column(String name) {
    return values.get(name);
  }

  @Override
  public void detected(String description) {
    detected = description;
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @Override
  public void rejected(String message) {
    rejects.add(message);
  }
}
