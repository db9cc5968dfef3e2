package org.clappinq.client.internal.transport.http;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clappinq.client.Answer;
import org.clappinq.client.Filter;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.Packing;
import org.clappinq.client.shared.Routes;
import org.clappinq.client.shared.TableFacts;
import org.clappinq.client.shared.rule.CellsByDefault;
import org.clappinq.core.shared.grid.Summary;
import org.clappinq.core.shared.packed.PackedRows;

/** Asks a collection of the HTTP endpoint for packed rows. */
public final class HttpProvider implements Provider, CellsByDefault {
  private final HttpOrigin origin;
  private final URI collection;
  private final Optional<List<String>> columns;

  private HttpProvider(HttpOrigin origin, URI collection, Optional<List<String>> columns) {
    this.origin = origin;
    this.collection = collection;
    this.columns = columns;
  }

  /** Refuses what is not a collection's URL, or no token. */
  public static Provider of(URI collection, Optional<String> token) {
    if (!String.valueOf(collection.getScheme()).matches("(?i)https?")
        || collection.getHost() == null
        || collection.getRawPath().matches("/*")
        || collection.getRawUserInfo() != null
        || collection.getRawQuery() != null
        || collection.getRawFragment() != null) {
      throw new IllegalArgumentException(
          "Expected a collection's URL, with no user and no query, such as"
              + " https://example.org/collections/poi");
    }
    if (token.isPresent() && !token.get().matches("[!-~]+")) {
      throw new IllegalArgumentException("A token is ASCII text with no spaces, and not empty");
    }
    URI plain = URI.create(collection.toASCIIString().replaceAll("/+$", ""));
    return new HttpProvider(new HttpOrigin(plain, token), plain, Optional.empty());
  }

  @Override
  public ReferenceSystem describe() throws IOException {
    return facts().system();
  }

  @Override
  public Optional<TableLayout> layout() throws IOException {
    return facts().layout();
  }

  private TableFacts facts() throws IOException {
    return TableFacts.unpack(packed(collection.getRawPath()));
  }

  @Override
  public Answer answer(Request request) throws IOException {
    RequestUrl url =
        url(Routes.SEARCH)
            .box(request.cloak())
            .number(Routes.K, request.k())
            .number(Routes.CONFIDENCE, request.confidence())
            .number(Routes.MIN_RADIUS, request.minRadius());
    PackedRows packed = rows(url, request);
    return new Answer(packed.radius(), Packing.rows(packed));
  }

  @Override
  public List<Row> cell(Request request) throws IOException {
    return Packing.rows(rows(url(Routes.CELL).box(request.cloak()), request));
  }

  @Override
  public Optional<byte[]> summary(Optional<Filter> filter) throws IOException {
    Optional<byte[]> bytes =
        origin.get(url(Routes.SUMMARY).filter(filter).toString(), Routes.SUMMARY_TYPE);
    try {
      bytes.ifPresent(Summary::decode);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    return bytes;
  }

  @Override
  public Provider select(List<String> wanted) {
    return new HttpProvider(origin, collection, Optional.of(List.copyOf(wanted)));
  }

  @Override
  public String tableName() {
    String path = collection.getPath();
    return path.substring(path.lastIndexOf('/') + 1).toUpperCase(Locale.ROOT);
  }

  private RequestUrl url(String route) {
    return new RequestUrl(collection.getRawPath() + "/" + route);
  }

  private PackedRows rows(RequestUrl url, Request request) throws IOException {
    PackedRows packed = packed(url.filter(request.filter()).columns(columns).toString());
    if (packed.layout().srid() != request.srid()) {
      throw new ProviderException(
          "The table now has SRID "
              + packed.layout().srid()
              + ", not "
              + request.srid()
              + "; open the client anew",
          null);
    }
    return packed;
  }

  private PackedRows packed(String target) throws IOException {
    return PackedRows.open(origin.get(target, PackedRows.MEDIA_TYPE).orElse(new byte[0]));
  }
}
