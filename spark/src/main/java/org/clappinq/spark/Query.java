package org.clappinq.spark;

import java.io.Serializable;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What a search asks of each point, cloak or fix. */
record Query(String table, int k, @Nullable String filterColumn, List<Object> filterValues)
    implements Serializable {
  /** No parameter can stand for the table: H2 needs its columns to prepare a statement. */
  String tableLiteral() {
    return "'" + table.replace("'", "''") + "'";
  }

  /** Returns the columns that a function gives for this table, without running it. */
  StructType columnsOf(String function, Connection connection) throws SQLException {
    String geometry;
    try (Statement statement = connection.createStatement();
        ResultSet description =
            statement.executeQuery(
                "SELECT * FROM PUBLIC.CLAPPINQ_DESCRIBE(" + tableLiteral() + ")")) {
      description.next();
      geometry = description.getString("GEOMETRY_COLUMN");
    }
    try (PreparedStatement call =
        connection.prepareStatement(
            "SELECT * FROM PUBLIC." + function + "(" + tableLiteral() + ", ?, ?)")) {
      ResultSetMetaData columns = call.getMetaData();
      StructType schema = new StructType();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        String name = columns.getColumnLabel(i);
        schema =
            schema.add(name, name.equals(geometry) ? SparkTypes.POINT : SparkTypes.of(columns, i));
      }
      return schema;
    }
  }
}
