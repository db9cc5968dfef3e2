package org.clappinq.h2.internal.recovery;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import org.clappinq.h2.internal.series.ChunkRecords;
import org.clappinq.h2.internal.series.H2Series;
import org.clappinq.h2.internal.series.OpenDatabases;
import org.clappinq.h2.internal.series.StoreFiles;
import org.clappinq.h2.internal.series.WriteAccess;
import org.clappinq.h2.internal.series.WritingSeries;
import org.h2.engine.ConnectionInfo;
import org.h2.engine.Constants;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.store.fs.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * Opens a file that was not closed, or was closed with transactions in doubt, whoever wrote it. It
 * lends the file the {@link TreeTypes} for as long as that takes.
 */
public final class FileRecovery {
  private final String url;
  private final Properties settings;
  private final String fileName;

  private final boolean crashed;
  private final boolean hasUnfinished;
  private final boolean hasTypes;
  private final Optional<String> writingSeries;

  private long mended;

  private FileRecovery(String url, Properties settings, String fileName, MVStore store) {
    this.url = url;
    this.settings = settings;
    this.fileName = fileName;
    crashed = !store.getStoreHeader().containsKey("clean");
    hasUnfinished =
        store.getMapNames().stream()
            .anyMatch(
                map -> map.startsWith(TransactionStore.UNDO_LOG_NAME_PREFIX) && store.hasData(map));
    hasTypes = new TreeTypes(store).areRecorded();
    writingSeries = hasUnfinished ? WritingSeries.of(store) : Optional.empty();
  }

  /** Returns null unless these name a file that needs recovery and that nobody has open. */
  public static @Nullable FileRecovery of(String url, Properties settings) {
    try {
      ConnectionInfo connection = new ConnectionInfo(url, settings, null, null);
      // To close a second handle on a file would drop this process's lock on it.
      if (connection.isRemote()
          || !connection.isPersistent()
          || OpenDatabases.has(connection.getName())) {
        return null;
      }
      String fileName = connection.getName() + Constants.SUFFIX_MV_FILE;
      if (!FileUtils.exists(fileName) || FileUtils.size(fileName) == 0) {
        return null;
      }
      try (MVStore store = StoreFiles.builder(connection, fileName).readOnly().open()) {
        FileRecovery file = new FileRecovery(url, settings, fileName, store);
        return file.crashed || file.hasUnfinished || new TreeTypes(store).areNamed() ? file : null;
      }
    } catch (DbException | MVStoreException unreadable) {
      return null; // H2 meets the same obstacle, and names it in its own words.
    }
  }

  /** Tests whether the file's last user died. */
  public boolean hasCrashed() {
    return crashed;
  }

  /** Returns how many entries of tables and indexes {@link #connect} found wrong. */
  public long entriesMended() {
    return mended;
  }

  /** Recovers the file and connects to it. */
  public Connection connect() throws SQLException {
    if (!writingSeries.orElse(H2Series.RUNNING).equals(H2Series.RUNNING)) {
      throw new SQLException(H2Series.cannotFinishThoseOf(writingSeries.get()), "55000");
    }
    if (isReadOnly()) {
      if (hasUnfinished && (crashed || !hasTypes)) {
        throw new SQLException(
            "The database has unfinished transactions; open it once with the right to write, and end any that are in doubt",
            "55000");
      }
      return DriverManager.getConnection(url, settings);
    }
    try {
      return recoverAndConnect();
    } catch (DbException | MVStoreException e) {
      throw DbException.toSQLException(e);
    }
  }

  private boolean isReadOnly() {
    return "r".equalsIgnoreCase(StoreFiles.setting(connectionInfo(), "ACCESS_MODE_DATA"))
        || !FileUtils.canWrite(fileName);
  }

  private Connection recoverAndConnect() throws SQLException {
    boolean lent = hasUnfinished && !hasTypes;
    if (lent) {
      whileClosed(types -> types.record(types.allTrees()));
    }
    try {
      if (crashed) {
        recover();
      }
      return withoutTypes(DriverManager.getConnection(url, settings));
    } catch (SQLException | RuntimeException failure) {
      if (lent) {
        takeTypesBack(failure);
      }
      throw failure;
    }
  }

  private void recover() {
    // A map that an undo log has opened lacks its collation, so the repair opens the file anew.
    if (hasUnfinished) {
      whileOpen(database -> Leftovers.settle(database.getStore()));
    }
    whileOpen(
        database -> {
          new Outcomes(database.getStore()).update();
          mended = IndexRepair.run(database);
          database.getStore().getMvStore().close();
        });
  }

  /** In a database that has Clappinq, the checkpoint puts them back if it needs them. */
  private static Connection withoutTypes(Connection connection) throws SQLException {
    if (connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session) {
      MVStore store = session.getDatabase().getStore().getMvStore();
      ChunkRecords.keepRight(store);
      WriteAccess.betweenCheckpoints(store, new TreeTypes(store)::erase);
      StoreFiles.flush(store);
    }
    return connection;
  }

  private void takeTypesBack(Exception failure) {
    try {
      whileClosed(TreeTypes::erase);
    } catch (MVStoreException e) {
      failure.addSuppressed(e);
    }
  }

  /** Changes the file, and leaves a crashed one marked as such. */
  private void whileClosed(Consumer<TreeTypes> change) {
    MVStore store = StoreFiles.builder(connectionInfo(), fileName).open();
    try {
      ChunkRecords.keepRight(store);
      change.accept(new TreeTypes(store));
      StoreFiles.flush(store);
    } finally {
      store.closeImmediately();
    }
  }

  /** Works on the database with no user's session, so that nobody sees it half recovered. */
  private void whileOpen(Consumer<Database> work) {
    ConnectionInfo connection = connectionInfo();
    Database database = new Database(connection, StoreFiles.setting(connection, "CIPHER"));
    try {
      MVStore store = database.getStore().getMvStore();
      ChunkRecords.keepRight(store);
      work.accept(database);
      if (!store.isClosed()) {
        StoreFiles.flush(store);
      }
    } finally {
      database.shutdownImmediately();
    }
  }

  /** H2 takes settings out of one as it reads them. */
  private ConnectionInfo connectionInfo() {
    return new ConnectionInfo(url, settings, null, null);
  }
}
