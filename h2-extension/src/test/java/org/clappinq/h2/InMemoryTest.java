package org.clappinq.h2;

import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test an empty database of its own. */
abstract class InMemoryTest {
  TestDatabase db;

  @BeforeEach
  void createDatabase() throws SQLException {
    db = TestDatabase.inMemory();
  }

  @AfterEach
  void closeDatabase() throws SQLException {
    db.close();
  }
}
