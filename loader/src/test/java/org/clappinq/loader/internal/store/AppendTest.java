package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.internal.store.Store.NAME;
import static org.clappinq.loader.internal.store.WriteMode.APPEND;
import static org.clappinq.loader.internal.store.WriteMode.REPLACE;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.h2.api.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An append does what an INSERT would. */
public class AppendTest extends LoadedCity {
  /** Notes its table's name and each new row's in the table LOG. */
  public static class Diarist implements Trigger {
    private String table;

    @Override
    public void init(Connection c, String schema, String name, String table, boolean b, int type) {
      this.table = table;
    }

    @Override
    public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
      try (Statement statement = connection.createStatement()) {
        statement.execute(
            "INSERT INTO log VALUES '%s %s'".formatted(table, after == null ? "done" : after[2]));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, MANY})
  void sequencesDefaultsAndConstraintsActAsForAnInsert(int rows) throws Exception {
    store.execute(
        """
        CREATE SEQUENCE keys START WITH 100;
        ALTER TABLE poi ADD (loud VARCHAR AS UPPER(name), stars INT DEFAULT 3 NOT NULL);
        ALTER TABLE poi ALTER pk SET DEFAULT NEXT VALUE FOR keys;
        ALTER TABLE poi ADD CONSTRAINT named CHECK(poi.name <> 'x');
        ALTER TABLE poi ADD CONSTRAINT one_each UNIQUE(name, seats);
        CREATE VIEW names AS SELECT poi.name FROM poi
        """);

    assertNothingChanges(() -> store.loadScattered(APPEND, "x", rows, share -> {}), "NAMED");
    assertNothingChanges(() -> store.loadScattered(APPEND, "a", rows, share -> {}), "ONE_EACH");
    store.loadScattered(APPEND, "c", rows, share -> {});
    reopen();
    store.execute("INSERT INTO poi(name, the_geom) VALUES ('c', 'SRID=4326;POINT(0 0)')");

    assertThat(
            store.rows(
                "SELECT loud, stars, COUNT(*) FROM poi WHERE pk >= 100 GROUP BY loud, stars"))
        .containsExactly("C 3 " + (rows + 1));
    assertThat(store.value("SELECT COUNT(*) FROM names")).isEqualTo(Integer.toString(rows + 3));
    assertIndexesAgree();
  }

  @Test
  void triggersHearOfTheirOwnTableAndOfTheRowsInTheFilesOrder() throws Exception {
    store.execute(
        """
        CREATE TABLE log(entry VARCHAR CHECK entry <> 'POI x');
        CREATE TRIGGER each_row AFTER INSERT ON poi FOR EACH ROW CALL '%1$s';
        CREATE TRIGGER once AFTER INSERT ON poi CALL '%1$s'
        """
            .formatted(Diarist.class.getName()));

    assertNothingChanges(() -> store.load("poi", APPEND, COLUMNS, "1,1,c", "2,2,x"), "constraint");
    store.load("poi", APPEND, COLUMNS, "9,9,c", "1,1,d", "5,5,e");

    assertThat(store.rows("SELECT * FROM log"))
        .containsExactly("POI c", "POI d", "POI e", "POI done");
  }

  @Test
  void valuesAreConvertedToTheColumnsTypes() throws Exception {
    store.execute(
        """
        CREATE TABLE own(share REAL, tags JSON, opens TIME, code VARCHAR, notes CLOB, spot GEOMETRY);
        CREATE MATERIALIZED VIEW codes AS SELECT code FROM own
        """);
    List<Column> file =
        List.of(
            new Column("share", "DOUBLE PRECISION", Double::valueOf),
            new Column("tags", "VARCHAR", cell -> cell),
            new Column("opens", "VARCHAR", cell -> cell),
            new Column("code", "DOUBLE PRECISION", Double::valueOf),
            new Column("notes", "VARCHAR", cell -> cell));

    store.load("own", APPEND, file, "1,1,0.1,{\"a\": 1},10:30,1.50," + "x".repeat(9000));
    store.execute("REFRESH MATERIALIZED VIEW codes");

    assertThat(
            store.rows("SELECT share, tags, opens, LENGTH(notes) FROM KNN('own', 'POINT(0 0)', 9)"))
        .containsExactly("0.1 {\"a\":1} 10:30:00 9000");
    assertThat(store.rows("SELECT * FROM codes")).containsExactly("1.50");
    store.load("poi", REPLACE, COLUMNS, "3,3,c");
    assertNothingChanges(() -> store.load("own", APPEND, file, "1,1,1e300"), "'1.0E300' for SHARE");
  }

  @Test
  void whatTheTableCannotHoldAsItIsIsRefused() throws Exception {
    List<Column> decimal = List.of(new Column("seats", "DOUBLE PRECISION", Double::valueOf));
    List<Column> text = List.of(new Column("seats", "VARCHAR", cell -> cell));
    List<Column> other = List.of(new Column("stars", "INTEGER", Integer::valueOf));

    assertNothingChanges(
        () -> store.load("poi", APPEND, decimal, "3,3,1", "3,3,1.5"), "Row 2 has '1.5'");
    assertNothingChanges(() -> store.load("poi", APPEND, text, "3,3,007"), "'007' for SEATS");
    assertNothingChanges(() -> store.load("poi", APPEND, text, "3,3,many"), "widen the column");
    assertNothingChanges(() -> store.load("poi", APPEND, other, "3,3,5"), "no column STARS");
    assertNothingChanges(
        () -> {
          try (PlaceWriter writer = new PlaceWriter()) {
            writer.add(385_000, 6_672_000, List.of());
            writer.finish(store.connection(), "poi", APPEND, List.of(), 3067, share -> {});
          }
        },
        "--to-srid 4326");
  }

  @Test
  void aRowMayReferToALaterOne() throws Exception {
    store.execute(
        """
        ALTER TABLE poi ADD UNIQUE(name);
        ALTER TABLE poi ADD part_of VARCHAR CONSTRAINT known REFERENCES poi(name)
        """);
    List<Column> file = List.of(NAME, new Column("part_of", "VARCHAR", cell -> cell));

    assertNothingChanges(() -> store.load("poi", APPEND, file, "3,3,c,x"), "KNOWN");
    store.load("poi", APPEND, file, "3,3,c,d", "4,4,d,a");

    assertThat(store.rows("SELECT name FROM poi WHERE part_of = 'd'")).containsExactly("c");
  }

  @Test
  void aFewRowsAreAddedWithoutWritingTheOthersAgain() throws Exception {
    String written =
        "SELECT setting_value FROM information_schema.settings"
            + " WHERE setting_name = 'info.FILE_WRITE_BYTES'";
    store.loadScattered(REPLACE, "old", 4 * MANY, share -> {});
    store.execute("CHECKPOINT");
    long before = Long.parseLong(store.value(written));

    store.loadScattered(APPEND, "new", 10, share -> {});

    assertThat(Long.parseLong(store.value(written)) - before).isLessThan(before / 5);
    assertIndexesAgree();
  }
}
