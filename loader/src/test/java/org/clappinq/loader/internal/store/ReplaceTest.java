package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.internal.store.Store.NAME;
import static org.clappinq.loader.internal.store.Store.SEATS;
import static org.clappinq.loader.internal.store.WriteMode.APPEND;
import static org.clappinq.loader.internal.store.WriteMode.REPLACE;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a replace keeps of a table that others have built on, and what it refuses. */
class ReplaceTest extends LoadedCity {
  private static final Column OPEN = new Column("open", "BOOLEAN", "y"::equals);
  private static final Column ID = new Column("id", "INTEGER", Integer::valueOf);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void allThatHangsOnTheTableStays(boolean withForeignKeys) throws Exception {
    store.execute(
        """
        CREATE USER ann PASSWORD ''; CREATE ROLE staff;
        GRANT SELECT ON poi TO ann; GRANT UPDATE, DELETE ON poi TO staff;
        CREATE INDEX by_seats ON poi(seats DESC);
        ALTER TABLE poi ADD CONSTRAINT one_name UNIQUE(name);
        ALTER TABLE poi ADD CONSTRAINT some_seats CHECK(poi.seats > 0);
        CREATE VIEW big AS SELECT poi.name FROM poi WHERE seats > 20;
        CREATE VIEW first_big AS SELECT MIN(name) AS name FROM big;
        CREATE SYNONYM place FOR poi;
        COMMENT ON TABLE poi IS 'Places'; COMMENT ON COLUMN poi.name IS 'As on the sign'
        """);
    if (withForeignKeys) {
      store.execute(
          """
          CREATE TABLE size(seats INT PRIMARY KEY) AS VALUES 10, 20, 30, 40;
          ALTER TABLE poi ADD CONSTRAINT known_size FOREIGN KEY(seats) REFERENCES size;
          CREATE TABLE review(name VARCHAR CONSTRAINT of_poi REFERENCES poi(name) ON DELETE CASCADE)
            AS VALUES 'a'
          """);
      assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "3,3,c,30"), "OF_POI");
      assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "3,3,a,5"), "KNOWN_SIZE");
    }
    List<String> before = definitions();

    assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "3,3,a", "4,4,a"), "ONE_NAME");
    assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "3,3,a,0"), "SOME_SEATS");
    store.load("poi", REPLACE, List.of(SEATS, NAME), "3,3,30,c", "1,1,10,a");
    store.load("poi", APPEND, COLUMNS, "4,4,d,40");

    for (int opening = 0; opening < 2; opening++) {
      assertThat(definitions()).isEqualTo(before);
      assertThat(store.rows("SELECT * FROM first_big")).containsExactly("c");
      assertThat(store.rows("SELECT name FROM place WHERE seats >= 30 ORDER BY seats DESC"))
          .containsExactly("d", "c");
      assertRefused(() -> store.execute("UPDATE poi SET name = 'c'"), "ONE_NAME");
      if (withForeignKeys) {
        assertThat(store.rows("SELECT * FROM review")).containsExactly("a");
      }
      assertIndexesAgree();
      reopen();
    }
  }

  @Test
  void aTableOfOnesOwnKeepsEveryDeclaration() throws Exception {
    store.execute(
        """
        CREATE DOMAIN positive AS INT CHECK VALUE > 0;
        CREATE TABLE own(id INT PRIMARY KEY, serial BIGINT GENERATED ALWAYS AS IDENTITY,
          name VARCHAR(3) NOT NULL, seats positive DEFAULT 4 ON UPDATE 5, geom GEOMETRY(POINT, 4326));
        CALL CLAPPINQ_INDEX('own')
        """);
    List<String> before = definitions();
    List<Column> file = List.of(ID, NAME);

    store.load("own", REPLACE, file, "1,1,7,a", "2,2,0,b", "3,3,-5,c");

    assertNothingChanges(() -> store.load("own", REPLACE, file, "1,1,7,a", "2,2,7,b"), "PRIMARY");
    assertNothingChanges(() -> store.load("own", REPLACE, file, "1,1,7"), "NULL not allowed");
    assertNothingChanges(() -> store.load("own", REPLACE, file, "1,1,7,long"), "'long' for NAME");
    assertNothingChanges(
        () -> store.load("own", REPLACE, List.of(ID, NAME, SEATS), "1,1,7,a,0"), "constraint");
    assertNothingChanges(
        () -> store.load("own", REPLACE, List.of(ID, NAME, OPEN), "1,1,7,a,y"), "no column OPEN");
    reopen();
    assertThat(definitions()).isEqualTo(before);
    assertThat(store.rows("SELECT id, name, seats FROM KNN('own', 'POINT(0 0)', 9)"))
        .containsExactly("7 a 4", "0 b 4", "-5 c 4");
    assertThat(store.rows("SELECT name FROM own WHERE id = 0")).containsExactly("b");
  }

  @Test
  void aPlainTableTakesTheColumnsOfAFileThatDoesNotFitIt() throws Exception {
    store.execute(
        """
        CREATE INDEX by_seats ON poi(seats); CREATE UNIQUE INDEX by_name ON poi(name);
        ALTER TABLE poi ADD CONSTRAINT named CHECK(name <> 'x');
        CREATE VIEW names AS SELECT name FROM poi; COMMENT ON COLUMN poi.name IS 'As on the sign'
        """);
    List<Column> file = List.of(OPEN, new Column("stars", "INTEGER", Integer::valueOf), NAME);

    assertNothingChanges(() -> store.load("poi", REPLACE, file, "1,1,y,5,x"), "NAMED");
    store.load("poi", REPLACE, file, "1,1,y,5,c");

    for (int opening = 0; opening < 2; opening++) {
      store.execute("INSERT INTO poi VALUES (2, 'SRID=4326;POINT(2 2)', FALSE, 1, 'd')");
      assertThat(store.rows("SELECT * FROM poi WHERE name = 'c'"))
          .containsExactly("1 SRID=4326;POINT (1 1) TRUE 5 c");
      assertThat(store.rows("SELECT * FROM names")).containsExactly("c", "d");
      assertRefused(() -> store.execute("UPDATE poi SET name = 'x'"), "NAMED");
      assertRefused(() -> store.execute("UPDATE poi SET name = 'c'"), "BY_NAME");
      assertThat(definitions().toString()).contains("As on the sign").doesNotContain("BY_SEATS");
      assertIndexesAgree();
      store.execute("DELETE FROM poi WHERE pk = 2");
      reopen();
    }
  }

  @Test
  void aPlainColumnKeepsItsTypeForAsLongAsThatHoldsTheValues() throws Exception {
    List<Column> file = List.of(NAME, new Column("seats", "DOUBLE PRECISION", Double::valueOf));
    store.execute("CREATE INDEX by_seats ON poi(seats)");

    store.load("poi", REPLACE, file, "1,1,c,3.0");
    assertThat(store.rows("SELECT seats FROM poi")).containsExactly("3");

    store.load("poi", REPLACE, file, "1,1,c,3.0", "2,2,d,3.5");
    assertThat(store.rows("SELECT seats FROM poi WHERE seats > 3")).containsExactly("3.5");

    store.load("poi", REPLACE, List.of(new Column("seats", "BOOLEAN", "y"::equals)), "1,1,y");
    assertThat(store.rows("SELECT seats FROM poi")).containsExactly("TRUE");

    try (PlaceWriter writer = new PlaceWriter()) {
      writer.add(385_000, 6_672_000, List.of("e"));
      writer.finish(store.connection(), "poi", REPLACE, file, 0, share -> {});
    }
    reopen();
    assertThat(store.rows("SELECT the_geom FROM KNN('poi', 'POINT(0 0)', 9)"))
        .containsExactly("POINT (385000 6672000)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT seats FROM poi WHERE name = 'b'",
        "SELECT seats FROM KNN('poi', 'POINT(2 2)', 1)",
        "WITH t AS (SELECT * FROM poi) SELECT seats FROM t WHERE name = 'b'",
        "SELECT seats FROM (SELECT name, seats FROM poi) WHERE name = 'b'",
        "SELECT (SELECT seats FROM poi WHERE name = 'b') AS seats"
      })
  void aViewThatWasReadBeforeShowsTheNewRows(String query) throws Exception {
    store.execute("CREATE VIEW seen AS " + query);
    try (Store reader = connect()) {
      assertThat(reader.rows("SELECT * FROM seen")).containsExactly("20");

      store.load("poi", REPLACE, List.of(SEATS, NAME), "2,2,21,b");
      assertThat(reader.rows("SELECT * FROM seen")).containsExactly("21");

      store.load("poi", REPLACE, List.of(OPEN, SEATS, NAME), "2,2,y,22,b");
      assertThat(reader.rows("SELECT * FROM seen")).containsExactly("22");

      store.execute("UPDATE poi SET name = 'z', the_geom = 'SRID=4326;POINT(9 9)'");
      store.load("poi", APPEND, COLUMNS, "2,2,b,23");
      assertThat(reader.rows("SELECT * FROM seen")).containsExactly("23");

      assertNothingChanges(() -> store.load("poi", REPLACE, List.of(NAME), "2,2,b"), "SEEN");
      assertThat(reader.rows("SELECT * FROM seen")).containsExactly("23");
    }
  }

  @Test
  void aViewOverASearchFollowsAColumnThatAlterTableMoves() throws Exception {
    store.execute("CREATE VIEW near AS SELECT seats FROM KNN('poi', 'POINT(2 2)', 1)");
    try (Store reader = connect();
        Store searcher = connect()) {
      assertThat(reader.rows("SELECT * FROM near")).containsExactly("20");
      assertThat(searcher.rows("SELECT * FROM near")).containsExactly("20");

      store.execute("ALTER TABLE poi DROP COLUMN name");
      assertThat(reader.rows("SELECT * FROM near")).containsExactly("20");
      // The view's old plan is prepared again before a search shows that the columns have changed.
      try (PreparedStatement near = searcher.connection().prepareStatement("TABLE near")) {
        assertThat(searcher.rows("SELECT pk FROM KNN('poi', 'POINT(2 2)', 1)")).hasSize(1);
        ResultSet rows = near.executeQuery();
        assertThat(rows.next() ? rows.getString(1) : "no row").isEqualTo("20");
      }

      store.execute("ALTER TABLE poi DROP COLUMN seats");
      assertRefused(() -> reader.rows("SELECT * FROM near"), "SEATS");
    }
  }

  @Test
  void aConstraintOnAColumnThatWouldGoAndAForeignKeyToTheRowNumbersAreNamed() throws Exception {
    store.execute("ALTER TABLE poi ADD CONSTRAINT some_seats CHECK(seats > 0)");
    assertNothingChanges(() -> store.load("poi", REPLACE, List.of(NAME), "1,1,c"), "SOME_SEATS");

    store.execute("CREATE TABLE review(poi BIGINT CONSTRAINT of_poi REFERENCES poi) AS VALUES 2");
    assertNothingChanges(() -> store.load("poi", REPLACE, COLUMNS, "1,1,c", "2,2,d"), "OF_POI");
    store.load("poi", APPEND, COLUMNS, "0,0,c");
    assertThat(store.rows("SELECT name FROM review JOIN poi ON poi = pk")).containsExactly("b");
  }

  @Test
  void aFullTextIndexFollows() throws Exception {
    store.execute(
        """
        CREATE ALIAS FT_INIT FOR 'org.h2.fulltext.FullText.init'; CALL FT_INIT();
        CALL FT_CREATE_INDEX('PUBLIC', 'POI', 'NAME')
        """);
    String hits = "SELECT keys[1] FROM FT_SEARCH_DATA('%s', 0, 0)";

    store.load("poi", REPLACE, COLUMNS, "1,1,rye bakery", "2,2,corner cafe");
    store.load("poi", APPEND, COLUMNS, "3,3,park cafe");

    assertThat(store.rows(hits.formatted("cafe"))).containsExactlyInAnyOrder("2", "3");
    assertThat(store.rows(hits.formatted("b"))).isEmpty();
    assertNothingChanges(() -> store.load("poi", REPLACE, List.of(OPEN), "1,1,y"), "no column");
  }
}
