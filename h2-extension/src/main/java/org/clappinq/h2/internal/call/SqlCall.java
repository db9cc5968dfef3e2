package org.clappinq.h2.internal.call;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.clappinq.core.Metric;
import org.clappinq.h2.internal.series.H2Series;
import org.h2.command.Prepared;
import org.h2.command.dml.NoOperation;
import org.h2.engine.Constants;
import org.h2.engine.Right;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.table.Table;
import org.h2.value.Value;
import org.locationtech.jts.geom.Envelope;

/** One call of a SQL function: who makes it, and what they may see. */
public final class SqlCall {
  /** A check may read the clock, which costs as much as a short step. */
  private static final int STEPS_PER_CANCEL_CHECK = 64;

  private final SessionLocal session;
  private final boolean columnsOnly;

  /** Prepared is the one public way to ask whether the session's statement was cancelled. */
  private final Prepared cancellation;

  private int steps;

  private SqlCall(Connection connection) throws SQLException {
    session = (SessionLocal) ((JdbcConnection) connection).getSession();
    columnsOnly = Constants.CONN_URL_COLUMNLIST.equals(connection.getMetaData().getURL());
    cancellation = new NoOperation(session);
  }

  /**
   * Runs the body of a function. An {@link IllegalArgumentException} from it reaches the user as a
   * SQL error with the same message.
   *
   * @param connection the one that H2 passes to a function
   */
  public static <T> T run(Connection connection, Function<SqlCall, T> body) throws SQLException {
    H2Series.check(Constants.VERSION);
    try {
      return body.apply(new SqlCall(connection));
    } catch (RuntimeException failure) {
      throw SqlErrors.translate(failure);
    }
  }

  /**
   * Returns the metric of an SRID, and refuses one in which it could give wrong distances.
   *
   * @param extent of the coordinates at hand; asked for only if the SRID is unknown
   */
  public Metric metric(int srid, Supplier<Envelope> extent) {
    return SridMetrics.metric(session, srid, extent);
  }

  /** Tests whether an SRID is known to be longitude and latitude in degrees. */
  public boolean isInDegrees(int srid) {
    return SridMetrics.isInDegrees(session, srid);
  }

  public SessionLocal session() {
    return session;
  }

  /** Tests whether H2 only wants a table function's columns; unbound parameters are NULL then. */
  public boolean columnsOnly() {
    return columnsOnly;
  }

  /** Returns the table or view that an argument names, if the user may select from it. */
  public Table readableTable(Value name) {
    Table found = Names.table(session, name);
    Table table = columnsOnly ? found : NamesInViews.meant(session, name.getString(), found);
    session.getUser().checkTableRight(table, Right.SELECT);
    return table;
  }

  /**
   * Does as {@link #checkCancelled} at every few calls, for a loop whose steps take microseconds.
   */
  public void checkCancelledAtTimes() {
    if (++steps % STEPS_PER_CANCEL_CHECK == 0) {
      checkCancelled();
    }
  }

  /** Throws if the statement was cancelled or has timed out. */
  public void checkCancelled() {
    cancellation.checkCanceled();
  }
}
