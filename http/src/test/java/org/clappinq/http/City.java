package org.clappinq.http;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.clappinq.migrations.Migrations;
import org.h2.jdbcx.JdbcConnectionPool;

/** One database in memory, with 3,000 places in {@code poi} and a few round Fiji in {@code sea}. */
public final class City {
  public static final DataSource DATABASE = create();

  private City() {}

  private static DataSource create() {
    DataSource pool = JdbcConnectionPool.create("jdbc:h2:mem:city;DB_CLOSE_DELAY=-1", "sa", "");
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      Migrations.install(connection);
      statement.execute(
          """
          CALL RAND(1);
          CREATE TABLE poi(pk BIGINT PRIMARY KEY, the_geom GEOMETRY(POINT, 4326), name VARCHAR,
              category VARCHAR, k INT, owner VARCHAR)
            AS SELECT x, ST_SetSRID(ST_MakePoint(24.9 + RAND() / 10, 60.1 + RAND() / 10), 4326),
              'Café "' || x || '"', CASEWHEN(MOD(x, 5) = 0, 'a+b & c/ä', 'shop'), MOD(x, 7), 'secret'
              FROM SYSTEM_RANGE(1, 3000);
          CREATE TABLE sea(name VARCHAR, spot GEOMETRY) AS VALUES
            ('west', 'SRID=4326;POINT (179.95 -17)'), ('east', 'SRID=4326;POINT (-179.95 -17)'),
            ('reef', 'SRID=4326;LINESTRING (170 -17, 171 -17)');
          CALL CLAPPINQ_INDEX('poi'); CALL CLAPPINQ_INDEX('sea')
          """);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return pool;
  }
}
