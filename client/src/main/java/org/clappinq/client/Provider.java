package org.clappinq.client;

import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.clappinq.client.internal.transport.JdbcProvider;
import org.clappinq.client.internal.transport.http.HttpProvider;

/**
 * Where the answers about one table come from. A public app implements this over its own API, and
 * the server behind that API passes each call on to {@link #jdbc}.
 *
 * <p>Throw {@link IOException} for a fault that may pass: the client carries on with the rows it
 * has and sends the same request again. Any unchecked exception is a refusal, which reaches the app
 * as a {@link ProviderException}. Calls come from other threads than the app's, and overlap if one
 * outlasts its time-out.
 *
 * <p>{@link #describe} and {@link #answer} suffice. The other methods save rows and hide more.
 */
public interface Provider {
  /** Returns the table's reference system. */
  ReferenceSystem describe() throws IOException;

  /** Returns what {@code CLAPPINQ} returns for these arguments. */
  Answer answer(Request request) throws IOException;

  /** Returns the table's columns, or nothing if this provider cannot tell. */
  default Optional<TableLayout> layout() throws IOException {
    return Optional.empty();
  }

  /**
   * Returns what {@code CLAPPINQ_SUMMARY} returns: a few KB, to be passed on as they are, that say
   * roughly where the matching rows lie. Without them {@link Policy#CELLS} takes cells of one size,
   * and fetches them through {@link #answer}.
   */
  default Optional<byte[]> summary(Optional<Filter> filter) throws IOException {
    return Optional.empty();
  }

  /**
   * Returns every matching row that touches a request's cloak, borders included. Other rows among
   * them do no harm.
   *
   * @param request made by {@link Request#forCell}; only its SRID, cloak and filter count
   */
  default List<Row> cell(Request request) throws IOException {
    return answer(request).rows();
  }

  /**
   * Returns a provider of the same table whose rows need have only these columns, the key and the
   * geometry. It is called before every request, so it must be cheap and send nothing.
   *
   * @param columns names as they would be written in SQL
   */
  default Provider select(List<String> columns) {
    return this;
  }

  /**
   * Returns the table's name without asking anyone, or the empty string. A client refuses saved
   * state that was made under another name, so replicas should agree on it.
   */
  default String tableName() {
    return "";
  }

  /**
   * Returns a thread-safe provider that borrows a connection for each call.
   *
   * @param table the table's name, as it would be written in SQL
   */
  static Provider jdbc(DataSource dataSource, String table) {
    return JdbcProvider.over(dataSource, table);
  }

  /**
   * Returns a provider over one connection, which it neither commits nor closes. Once that
   * connection breaks, the provider cannot recover.
   *
   * @param table the table's name, as it would be written in SQL
   */
  static Provider jdbc(Connection connection, String table) {
    return JdbcProvider.over(connection, table);
  }

  /**
   * Returns a thread-safe provider over Clappinq's HTTP endpoint. It keeps connections open, sends
   * no cookie, follows no redirect, and pauses for as long as {@code Retry-After} asks.
   *
   * @param collection a table's URL, such as {@code https://example.org/collections/poi}
   */
  static Provider http(URI collection) {
    return HttpProvider.of(collection, Optional.empty());
  }

  /**
   * Returns the same for an endpoint that needs a bearer token.
   *
   * @param token should be the same for all users of an app, or it tells the server who asks
   */
  static Provider http(URI collection, String token) {
    return HttpProvider.of(collection, Optional.of(token));
  }
}
