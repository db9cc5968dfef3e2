package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clappinq.loader.internal.store.Store.NAME;
import static org.clappinq.loader.internal.store.Store.SEATS;
import static org.clappinq.loader.internal.store.WriteMode.APPEND;
import static org.clappinq.loader.internal.store.WriteMode.CREATE;
import static org.clappinq.loader.internal.store.WriteMode.REPLACE;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.h2.api.Trigger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Appending to and replacing a table that others have built on. */
public class ExistingTableTest {
  private static final List<Column> COLUMNS = List.of(NAME, SEATS);

  private String url;
  private Store store;

  /** Refuses every change. */
  public static class Veto implements Trigger {
    @Override
    public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
      throw new SQLException("vetoed");
    }
  }

  @BeforeEach
  void loadATable(@TempDir Path folder) throws Exception {
    url = "jdbc:h2:" + folder.resolve("city");
    store = Store.create(url);
    store.load("poi", CREATE, COLUMNS, "1,1,a,10", "2,2,b,20");
  }

  @AfterEach
  void close() throws SQLException {
    store.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"APPEND", "REPLACE"})
  void allThatHangsOnTheTableStays(WriteMode mode) throws Exception {
    store.execute(
        """
        CREATE USER ann PASSWORD ''; CREATE ROLE staff;
        GRANT SELECT ON poi TO ann; GRANT UPDATE, DELETE ON poi TO staff;
        CREATE INDEX by_seats ON poi(seats DESC);
        ALTER TABLE poi ADD CONSTRAINT one_name UNIQUE(name);
        ALTER TABLE poi ADD CONSTRAINT some_seats CHECK(seats > 0);
        CREATE TABLE size(seats INT PRIMARY KEY) AS VALUES 10, 20, 30;
        ALTER TABLE poi ADD CONSTRAINT known_size FOREIGN KEY(seats) REFERENCES size;
        CREATE TABLE review(name VARCHAR CONSTRAINT of_poi REFERENCES poi(name)) AS VALUES 'a';
        CREATE VIEW big AS SELECT name FROM poi WHERE seats > 20;
        CREATE VIEW first_big AS SELECT MIN(name) AS name FROM big;
        CREATE SYNONYM place FOR poi;
        COMMENT ON TABLE poi IS 'Places'; COMMENT ON COLUMN poi.name IS 'As on the sign';
        CREATE TRIGGER veto BEFORE DELETE ON poi FOR EACH ROW CALL '%s'
        """
            .formatted(Veto.class.getName()));
    List<String> before = definitions();

    String[] rows = mode == APPEND ? new String[] {"3,3,c,30"} : new String[] {"3,3,c,30", "1,1,a"};
    store.load("poi", mode, COLUMNS, rows);

    for (int opening = 0; opening < 2; opening++) {
      assertThat(definitions()).isEqualTo(before);
      assertThat(store.rows("SELECT * FROM first_big")).containsExactly("c");
      assertThat(store.rows("SELECT name FROM place WHERE seats = 30")).containsExactly("c");
      store.execute("INSERT INTO review VALUES 'c'");
      assertRefused(() -> store.execute("INSERT INTO review VALUES 'x'"), "OF_POI");
      assertRefused(() -> store.execute("UPDATE poi SET seats = 5"), "KNOWN_SIZE");
      assertRefused(() -> store.execute("DELETE FROM poi"), "vetoed");
      store.close();
      store = Store.open(url);
    }
  }

  /** Lists the catalogue, less what H2 names or measures by itself. */
  private List<String> definitions() throws SQLException {
    return store.rows("SCRIPT NODATA NOPASSWORDS NOSETTINGS").stream()
        .filter(line -> !line.startsWith("--"))
        .map(line -> line.replaceAll(" SELECTIVITY \\d+|CONSTRAINT_\\w+", ""))
        .sorted()
        .toList();
  }

  @Test
  void aReplacementMayHaveOtherColumnsAndIndexesOnTheOldOnesGo() throws Exception {
    store.execute("CREATE INDEX by_seats ON poi(seats); CREATE VIEW names AS SELECT name FROM poi");

    store.load(
        "poi", REPLACE, List.of(new Column("open", "BOOLEAN", "y"::equals), NAME), "1,1,y,c");

    assertThat(store.rows("SELECT pk, open, name FROM poi")).containsExactly("1 TRUE c");
    assertThat(store.rows("SELECT * FROM names")).containsExactly("c");
  }

  @Test
  void aReplacementThatWouldBreakAViewIsRefused() throws Exception {
    store.execute("CREATE VIEW sizes AS SELECT seats FROM poi");

    assertNothingChanges(() -> store.load("poi", REPLACE, List.of(NAME), "1,1,c"), "SIZES");
  }

  @Test
  void aForeignKeyToTheRowNumbersAllowsAnAppendButNoReplacement() throws Exception {
    store.execute("CREATE TABLE review(poi BIGINT CONSTRAINT of_poi REFERENCES poi) AS VALUES 2");

    assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "1,1,c", "2,2,d"), "OF_POI");
    store.load("poi", APPEND, COLUMNS, "0,0,c");
    assertThat(store.rows("SELECT name FROM review JOIN poi ON poi = pk")).containsExactly("b");
  }

  @Test
  void rowsThatBreakAConstraintAreRefused() throws Exception {
    store.execute(
        """
        ALTER TABLE poi ADD CONSTRAINT one_name UNIQUE(name);
        ALTER TABLE poi ADD CONSTRAINT some_seats CHECK(seats > 0);
        CREATE TABLE review(name VARCHAR CONSTRAINT of_poi REFERENCES poi(name)) AS VALUES 'a';
        CREATE TABLE visit(name VARCHAR CONSTRAINT to_poi REFERENCES poi(name)) AS VALUES 'b'
        """);

    assertNothingChanges(() -> store.load("poi", APPEND, COLUMNS, "3,3,a,1"), "ONE_NAME");
    assertNothingChanges(() -> store.load("poi", APPEND, COLUMNS, "3,3,c,0"), "SOME_SEATS");
    assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "3,3,a,1"), "TO_POI");
  }

  @Test
  void anAppendRefusesWhatTheTableCannotHoldAsItIs() throws Exception {
    List<Column> decimal = List.of(new Column("seats", "DOUBLE PRECISION", Double::valueOf));
    List<Column> text = List.of(new Column("seats", "VARCHAR", cell -> cell));
    List<Column> other = List.of(new Column("stars", "INTEGER", Integer::valueOf));

    assertNothingChanges(() -> store.load("poi", APPEND, decimal, "3,3,1.5"), "Row 1 has '1.5'");
    assertNothingChanges(() -> store.load("poi", APPEND, text, "3,3,007"), "'007' for SEATS");
    assertNothingChanges(() -> store.load("poi", APPEND, text, "3,3,many"), "widen the column");
    assertNothingChanges(() -> store.load("poi", APPEND, other, "3,3,5"), "no column STARS");
    assertNothingChanges(
        () -> {
          try (TableWriter writer = new TableWriter()) {
            writer.add(385_000, 6_672_000, List.of());
            writer.finish(store.connection(), "poi", APPEND, List.of(), 3067, share -> {});
          }
        },
        "--to-srid 4326");
  }

  @Test
  void anAppendToATextColumnKeepsTheCellAsWritten() throws Exception {
    store.load("poi", APPEND, List.of(new Column("name", "DOUBLE", Double::valueOf)), "3,3,1.50");

    assertThat(store.rows("SELECT name FROM poi WHERE pk = 3")).containsExactly("1.50");
  }

  @Test
  void anAppendThatWouldBypassATriggerIsRefused() throws Exception {
    store.execute("CREATE TRIGGER veto BEFORE INSERT ON poi CALL '" + Veto.class.getName() + "'");

    assertNothingChanges(() -> store.load("poi", APPEND, COLUMNS, "3,3,c"), "trigger PUBLIC.VETO");
  }

  @Test
  void anAppendFillsTheColumnsOfAHandMadeTableAsInsertWould() throws Exception {
    store.execute(
        """
        CREATE TABLE own(id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name VARCHAR NOT NULL,
          loud VARCHAR AS UPPER(name), seats INT DEFAULT 4, notes CLOB, spot GEOMETRY);
        INSERT INTO own(name, notes, spot) VALUES ('a', REPEAT('x', 9000), 'SRID=4326;POINT(1 1)')
        """);

    store.load("own", APPEND, List.of(NAME), "2,2,b");
    assertRefused(() -> store.load("own", APPEND, List.of(NAME), "2,2"), "NULL not allowed");
    store.close();
    store = Store.open(url);
    store.execute("INSERT INTO own(name, spot) VALUES ('c', 'SRID=4326;POINT(3 3)')");

    assertThat(
            store.rows("SELECT id, loud, seats, RIGHT(notes, 1) FROM KNN('own', 'POINT(0 0)', 9)"))
        .containsExactly("1 A 4 x", "2 B 4 null", "4 C 4 null");
  }

  @Test
  void rowsThatOthersWriteDuringAnAppendAreKept() throws Exception {
    AtomicBoolean written = new AtomicBoolean();
    try (Store other = Store.open(url)) {
      store.loadScattered(
          APPEND,
          "c",
          1,
          share -> {
            if (!written.getAndSet(true)) {
              executeOrFail(other, "INSERT INTO poi(pk, name) VALUES (3, 'meanwhile')");
            }
          });
    }

    assertThat(store.rows("SELECT name FROM poi ORDER BY pk"))
        .containsExactly("a", "b", "meanwhile", "c");
  }

  @Test
  void aReaderGetsTheOldAnswerOrTheNewOrAnErrorButNeverAnother() throws Exception {
    store.execute("SET DEFAULT_LOCK_TIMEOUT 60000");
    AtomicBoolean loading = new AtomicBoolean(true);
    Set<List<String>> answers = new HashSet<>();
    try (Store reader = Store.open(url)) {
      CompletableFuture<Void> reading =
          CompletableFuture.runAsync(
              () -> {
                while (loading.get()) {
                  try {
                    answers.add(reader.rows("SELECT name FROM KNN('poi', 'POINT(0 0)', 9)"));
                  } catch (SQLException metTheSwap) {
                    Thread.onSpinWait();
                  }
                }
              });
      try {
        for (int i = 0; i < 30; i++) {
          store.load("poi", REPLACE, COLUMNS, "1,1,c", "2,2,d");
        }
      } finally {
        loading.set(false);
        reading.join();
      }
    }

    assertThat(answers).isNotEmpty().isSubsetOf(Set.of(List.of("a", "b"), List.of("c", "d")));
  }

  private static void executeOrFail(Store store, String sql) {
    try {
      store.execute(sql);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void anOpenTransactionOnTheTableOutlastsTheLoad() throws Exception {
    store.execute("SET LOCK_TIMEOUT 50");
    try (Store other = Store.open(url)) {
      other.connection().setAutoCommit(false);
      other.execute("UPDATE poi SET seats = 11 WHERE pk = 1");

      assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "3,3,c"), "lock table");
      other.connection().commit();
    }
    assertThat(store.value("SELECT seats FROM poi WHERE pk = 1")).isEqualTo("11");
  }

  private void assertNothingChanges(ThrowingCallable load, String message) throws SQLException {
    List<String> before = store.rows("SCRIPT NOPASSWORDS");
    assertRefused(load, message);
    assertThat(store.rows("SCRIPT NOPASSWORDS")).isEqualTo(before);
  }

  private static void assertRefused(ThrowingCallable action, String message) {
    assertThatThrownBy(action).isInstanceOf(SQLException.class).hasMessageContaining(message);
  }
}
