package org.clappinq.cli.serve;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.sql.DataSource;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Provider;
import org.clappinq.client.TableLayout;
import org.clappinq.http.Endpoint;
import org.clappinq.http.Publication;
import org.clappinq.http.jetty.EndpointServer;
import org.clappinq.http.shared.SqlNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the HTTP endpoint, and the way from them to a running one. */
final class HttpListener {
  static final int WORKERS = Math.max(4, Runtime.getRuntime().availableProcessors());

  private static final Pattern ADDRESS_AND_PORT = Pattern.compile("(?:(.+):)?(\\d{1,5})");

  @Option(
      names = "--http",
      paramLabel = "[ADDRESS:]PORT",
      description =
          "Also answer HTTP, on 127.0.0.1 unless an address is given. If "
              + DatabaseOptions.TOKEN_VARIABLE
              + " is set, requests must carry it as a bearer token.")
  private @Nullable String where;

  @Option(
      names = "--filter-column",
      paramLabel = "NAME",
      description = "A column that HTTP requests may filter by; repeatable.")
  private List<String> filterColumns = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "A column that HTTP shows, besides the key and the geometry; repeatable (default: all).")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      description = "A site whose pages may ask, such as https://example.org, or *; repeatable.")
  private List<String> origins = new ArrayList<>();

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "The most rows in an HTTP answer (default: 50000).")
  private @Nullable Integer maxRows;

  @Option(
      names = "--max-calls",
      paramLabel = "N",
      description = "The most HTTP calls that work or wait at once (default: 256).")
  private @Nullable Integer maxCalls;

  @Option(
      names = "--cache-seconds",
      paramLabel = "N",
      description = "For how long a cache may repeat an HTTP answer (default: 60).")
  private @Nullable Integer cacheSeconds;

  /** Returns where to listen, if anywhere. */
  Optional<ListenAddress> address() {
    if (where == null) {
      if (filterColumns.size() + columns.size() + origins.size() > 0
          || maxRows != null
          || maxCalls != null
          || cacheSeconds != null) {
        throw Failure.wrongCall(
            "--filter-column, --column, --allow-origin, --max-rows, --max-calls and"
                + " --cache-seconds limit HTTP alone; add --http PORT");
      }
      return Optional.empty();
    }
    Matcher parts = ADDRESS_AND_PORT.matcher(where);
    if (!parts.matches()) {
      throw Failure.wrongCall(
          "--http takes a port, or an address and a port, as in 0.0.0.0:8080, but got " + where);
    }
    String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
    return Optional.of(
        ListenAddress.of("--http", host, "--http", Integer.parseInt(parts.group(2))));
  }

  /** Returns the endpoint of some tables, each named in quotes and with its schema. */
  Endpoint endpoint(DataSource reader, List<String> quotedTables, Terminal terminal)
      throws IOException {
    Map<String, TableLayout> layouts = new LinkedHashMap<>();
    List<Publication> published = new ArrayList<>();
    for (String table : quotedTables.stream().distinct().toList()) {
      Provider provider = Provider.jdbc(reader, table);
      TableLayout layout = provider.layout().orElseThrow();
      layouts.put(id(table), layout);
      published.add(publication(id(table), provider, layout));
    }
    checkExist("--column", columns, layouts);
    checkExist("--filter-column", filterColumns, layouts);
    Endpoint.Builder endpoint =
        Endpoint.of(published.toArray(Publication[]::new))
            .workers(WORKERS)
            .onFault(fault -> terminal.note("An HTTP call failed: " + fault.getMessage()));
    try {
      terminal.variable(DatabaseOptions.TOKEN_VARIABLE).ifPresent(endpoint::token);
      Optional.ofNullable(maxRows).ifPresent(endpoint::maxRows);
      Optional.ofNullable(maxCalls).ifPresent(endpoint::maxCalls);
      Optional.ofNullable(cacheSeconds).ifPresent(n -> endpoint.cacheTime(Duration.ofSeconds(n)));
      return endpoint.allowOrigins(origins.toArray(String[]::new)).build();
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(String.valueOf(e.getMessage()));
    }
  }

  /** Each table takes those of the named columns that it has. */
  private Publication publication(String id, Provider provider, TableLayout layout) {
    Publication table =
        Publication.of(id, provider)
            .filterColumns(among(filterColumns, layout).toArray(String[]::new));
    List<String> shown = new ArrayList<>(among(columns, layout));
    shown.add(SqlNames.quoted(layout.geometryColumn()));
    return columns.isEmpty() ? table : table.columns(shown.toArray(String[]::new));
  }

  private static List<String> among(List<String> names, TableLayout layout) {
    return names.stream()
        .flatMap(name -> SqlNames.find(name, layout.columns()).stream())
        .distinct()
        .map(SqlNames::quoted)
        .toList();
  }

  private static void checkExist(String flag, List<String> names, Map<String, TableLayout> tables) {
    List<String> all =
        tables.values().stream().flatMap(t -> t.columns().stream()).distinct().toList();
    for (String name : names) {
      if (SqlNames.find(name, all).isEmpty()) {
        throw Failure.wrongCall(
            "%s %s is no column of %s; use one of %s"
                .formatted(
                    flag, name, String.join(" or ", tables.keySet()), String.join(", ", all)));
      }
    }
  }

  /**
   * Turns {@code "PUBLIC"."POI"} into {@code poi}, and {@code "APP"."Poi"} into {@code APP.Poi}.
   */
  private static String id(String quotedTable) {
    String name = quotedTable.replaceFirst("(?i)^\"PUBLIC\"\\.", "").replace("\"", "");
    return name.equals(name.toUpperCase(Locale.ROOT)) ? name.toLowerCase(Locale.ROOT) : name;
  }

  /** Serves until the process ends, and returns the URL. */
  static String start(Endpoint endpoint, ListenAddress address, Optional<SSLContext> tls) {
    try {
      InetSocketAddress socket = new InetSocketAddress(address.address(), address.port());
      int port = EndpointServer.start(endpoint, socket, tls.orElse(null)).port();
      return (tls.isPresent() ? "https://" : "http://") + address.host() + ":" + port;
    } catch (IOException e) {
      throw Failure.fault(
          "Cannot listen on %s, port %s: %s; choose another --http"
              .formatted(
                  address.name(),
                  address.port(),
                  Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }
}
