package org.clappinq.h2.shared;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.recovery.DurableCommits;
import org.clappinq.h2.internal.series.ClientSocket;
import org.clappinq.h2.internal.series.OpenDatabases;
import org.clappinq.h2.internal.serve.PlainTables;
import org.h2.engine.Database;
import org.h2.engine.RightOwner;
import org.h2.engine.SessionLocal;
import org.h2.engine.SysProperties;
import org.h2.engine.User;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.security.SHA256;
import org.h2.server.TcpServer;
import org.h2.util.MathUtils;
import org.h2.value.ValueVarchar;

/** An open, embedded database behind H2's own TCP server, with what H2's settings cannot forbid. */
public final class ServedDatabase {
  /** The settings to open the database with. */
  public static final Map<String, String> SETTINGS =
      Map.of("DEFAULT_TABLE_ENGINE", PlainTables.class.getName(), "DB_CLOSE_ON_EXIT", "FALSE");

  private static final String ALIAS = "mem:clappinq-served";

  private final Connection connection;
  private final Database database;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Password(byte[] salt, byte[] hash) {
    private static final Pattern SQL = Pattern.compile("SALT '(\\w*)' HASH '(\\w*)'( ADMIN)?$");

    static Password of(User user) {
      Matcher parts = SQL.matcher(user.getCreateSQL());
      if (!parts.find()) {
        throw new IllegalStateException("This version of H2 defines its accounts in another way");
      }
      HexFormat hex = HexFormat.of();
      return new Password(hex.parseHex(parts.group(1)), hex.parseHex(parts.group(2)));
    }

    boolean isEmptyFor(User user) {
      byte[] empty = SHA256.getKeyPasswordHash(user.getName(), new char[0]);
      return hash.length == 0 || Arrays.equals(hash, SHA256.getHashWithSalt(empty, salt));
    }
  }

  /** Takes an administrator's connection, which must stay open while the database is served. */
  public ServedDatabase(Connection connection) throws SQLException {
    if (!(connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local)) {
      throw new SQLException("That database is on a server already; name its file with --db");
    }
    if (!local.getUser().isAdmin()) {
      throw new SQLException("Only an administrator can serve a database; name one with --user");
    }
    this.connection = connection;
    database = local.getDatabase();
  }

  /** Returns a table's full name in quotes, given its name as it would be written in SQL. */
  public String quotedName(String table) throws SQLException {
    try {
      return SqlCall.run(connection, call -> call.readableTable(ValueVarchar.get(table)).getSQL(0));
    } catch (DbException e) {
      throw e.getSQLException();
    }
  }

  /**
   * Makes logging in impossible for each account whose password is empty, and returns their names.
   * Only memory changes, so the accounts work again once the database is closed, however that is.
   */
  public List<String> lockEmptyPasswords() {
    List<String> locked = new ArrayList<>();
    for (RightOwner owner : database.getAllUsersAndRoles()) {
      if (owner instanceof User user && Password.of(user).isEmptyFor(user)) {
        user.setUserPasswordHash(MathUtils.secureRandomBytes(32));
        locked.add(user.getName());
      }
    }
    return locked;
  }

  /**
   * Starts the server on daemon threads, and returns its port. From then on a commit returns only
   * when it is on the disk.
   *
   * @param address must have been put in {@code h2.bindAddress} before H2 was first used
   * @param name the only database name that clients can use
   * @param sharedAccount H2 lets an account change its own password, which would shut out all who
   *     share it; this one's is put back before each login
   */
  public int listen(String address, int port, boolean tls, String name, String sharedAccount)
      throws SQLException {
    if (!address.equals(SysProperties.BIND_ADDRESS)) {
      throw new IllegalStateException("H2 was in use before its address could be set");
    }
    DurableCommits.start(database);
    registerAlias();
    User shared = database.getUser(sharedAccount);
    Password password = Password.of(shared);
    TcpServer server =
        new TcpServer() {
          @Override
          public String checkKeyAndGetDatabaseName(String asked) {
            ClientSocket.sendAtOnce();
            shared.setSaltAndHash(password.salt(), password.hash());
            return super.checkKeyAndGetDatabaseName(asked);
          }
        };
    // The bound address decides who can connect. Without -ifNotExists no database is creatable.
    List<String> options = new ArrayList<>(List.of("-tcpAllowOthers", "-tcpDaemon"));
    options.addAll(List.of("-tcpPort", Integer.toString(port), "-key", name, ALIAS));
    if (tls) {
      options.add("-tcpSSL");
    }
    server.init(options.toArray(String[]::new));
    try {
      server.start();
    } catch (DbException e) {
      throw e.getSQLException();
    }
    Thread listener = new Thread(server::listen, "clappinq-serve");
    listener.setDaemon(true);
    listener.start();
    return server.getPort();
  }

  /**
   * Clients get the open database under an in-memory name, and never its path. Given the path, H2
   * would open the file for them before it checks a password: at once if their URL says {@code
   * OPEN_NEW}, or after the database has closed, and then without the locks on empty passwords.
   */
  private void registerAlias() {
    OpenDatabases.addAlias(database, ALIAS);
  }
}
