package org.clappinq.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.clappinq.cli.output.OutputOptions;
import org.clappinq.cli.output.ResultWriter;
import org.clappinq.client.Exchange;
import org.clappinq.client.Request;
import org.clappinq.core.Cloak;

/** The CSV file of what the provider saw, a row per request. */
final class RequestLog implements Closeable {
  private static final List<String> COLUMNS =
      List.of(
          ("FIX TIME SRID MIN_X MIN_Y MAX_X MAX_Y ASKED_K ASKED_CONFIDENCE MIN_RADIUS KNOWN_RADIUS"
                  + " ROW_COUNT DEGRADED")
              .split(" "));

  private final Writer file;
  private final ResultWriter rows;

  RequestLog(Writer file) throws IOException {
    this.file = file;
    this.rows = OutputOptions.csv(file, COLUMNS);
  }

  void add(Exchange exchange) throws IOException {
    Request request = exchange.request();
    Cloak cloak = request.cloak();
    rows.write(
        Arrays.asList(
            exchange.fixNumber(),
            exchange.time(),
            request.srid(),
            cloak.minX(),
            cloak.minY(),
            cloak.maxX(),
            cloak.maxY(),
            request.k(),
            request.confidence(),
            request.minRadius(),
            exchange.answer().radius(),
            exchange.answer().rows().size(),
            exchange.degradation().orElse(null)));
    rows.flush();
  }

  @Override
  public void close() throws IOException {
    try (file) {
      rows.close();
    }
  }
}
