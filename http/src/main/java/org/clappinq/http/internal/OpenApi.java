package org.clappinq.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** Fills in what {@code openapi.json} leaves open: the tables, and whether a token is needed. */
final class OpenApi {
  private OpenApi() {}

  static Representation of(List<PublishedTable> tables, boolean needsToken) throws IOException {
    List<String> ids = tables.stream().map(PublishedTable::id).toList();
    String names = new String(Representation.json(Representation.JSON, ids).bytes(), UTF_8);
    try (InputStream in =
        Objects.requireNonNull(OpenApi.class.getResourceAsStream("openapi.json"))) {
      String document =
          new String(in.readAllBytes(), UTF_8)
              .replace("\"@SECURITY@\"", needsToken ? "[{\"token\": []}]" : "[]")
              .replace("\"@TABLES@\"", names.strip());
      return new Representation(Representation.JSON, document.getBytes(UTF_8));
    }
  }
}
