package org.clappinq.loader.internal.crs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What H2GIS's catalogue lacks, taken from the EPSG dataset: one line of words for an SRID or a
 * name.
 */
enum EpsgTable {
  AREAS("areas.txt"),
  HORIZONTAL_PARTS("horizontal.txt"),
  DATUM_CODES("datums.txt");

  private final String resource;

  EpsgTable(String resource) {
    this.resource = resource;
  }

  /** Returns the words after the key on its line. A load asks once, so nothing is kept. */
  Optional<List<String>> find(Object sridOrName) {
    String key = sridOrName + " ";
    InputStream table = Objects.requireNonNull(EpsgTable.class.getResourceAsStream(resource));
    try (BufferedReader text = new BufferedReader(new InputStreamReader(table, US_ASCII))) {
      return text.lines()
          .filter(line -> line.startsWith(key))
          .findFirst()
          .map(line -> List.of(line.substring(key.length()).split(" ", -1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
