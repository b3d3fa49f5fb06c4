package org.vicinity.engine.attach;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How rows are asked for and read, as far as JDBC alone tells. */
class RemoteDialect {
  static RemoteDialect of(DatabaseMetaData database) throws SQLException {
    // Forks of old versions, such as Redshift, give the same name.
    return "PostgreSQL".equals(database.getDatabaseProductName())
            && database.getDatabaseMajorVersion() >= 10
        ? new PostgresDialect()
        : new RemoteDialect();
  }

  /** A query of some columns of {@code source}, which is a table and perhaps a WHERE clause. */
  String select(List<RemoteColumn> columns, String source) {
    String names = columns.stream().map(RemoteColumn::quotedName).collect(Collectors.joining(", "));
    return "SELECT " + (columns.isEmpty() ? "1" : names) + " FROM " + source;
  }

  /** Whether the current row of that query is none of the table's. */
  boolean isFiller(ResultSet rows, int columnCount) throws SQLException {
    return false;
  }

  /** A value of the current row, which {@link RemoteColumn#convert} takes. */
  @Nullable Object read(RemoteColumn column, ResultSet rows, int index, Consumer<String> warnings)
      throws SQLException {
    Object value =
        switch (column.type()) {
          case BOOLEAN -> rows.getBoolean(index);
          case SMALLINT, INTEGER -> rows.getInt(index);
          case BIGINT -> rows.getLong(index);
          case DECIMAL -> rows.getBigDecimal(index);
          case REAL -> rows.getFloat(index);
          case DOUBLE -> rows.getDouble(index);
          case VARBINARY -> rows.getBytes(index);
          case DATE -> rows.getObject(index, LocalDate.class);
          case TIME -> rows.getObject(index, LocalTime.class);
          case TIMESTAMP -> rows.getObject(index, LocalDateTime.class);
          case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> rows.getObject(index, OffsetDateTime.class);
          default -> rows.getString(index);
        };
    return rows.wasNull() ? null : value;
  }

  /** Whether a value of the column may be read as NULL although it is none. */
  boolean mayLose(RemoteColumn column) {
    return false;
  }

  /** Whether the column compares there with an external value as it does here, once read. */
  boolean comparesAlike(RemoteColumn column, Object value) {
    return true;
  }

  /** Stops what the connection is doing for another thread. */
  void cancel(Connection connection, @Nullable Statement statement) throws SQLException {
    if (statement != null) {
      statement.cancel();
    }
  }
}
