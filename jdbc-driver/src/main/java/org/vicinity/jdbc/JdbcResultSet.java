package org.vicinity.jdbc;

import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;

/** Rows that are read once, in order. Its warnings are its statement's. */
final class JdbcResultSet extends AvaticaResultSet {
  private final ResultCursor rows;
  private volatile boolean discarded;

  JdbcResultSet(AvaticaStatement statement, Meta.Signature signature, ResultCursor rows)
      throws SQLException {
    super(
        statement,
        null,
        signature,
        new AvaticaResultSetMetaData(statement, null, signature),
        TimeZone.getDefault(),
        null);
    this.rows = rows;
    execute2(rows, signature.columns);
  }

  @Override
  public @Nullable Object getObject(int index) throws SQLException {
    checkOpen();
    if (index < 1 || index > accessorList.size()) {
      throw Errors.of(
          SqlState.UNKNOWN_COLUMN,
          "There is no column %d: the result has %d".formatted(index, accessorList.size()));
    }
    return accessorList.get(index - 1).getObject();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return statement.getWarnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    statement.clearWarnings();
  }

  @Override
  protected void cancel() {
    rows.cancel();
  }

  @Override
  public boolean isClosed() throws SQLException {
    return discarded || statement.isClosed();
  }

  /** Closes it for its statement's sake, which does not count for closeOnCompletion. */
  void discard() {
    if (!discarded) {
      discarded = true;
      rows.close();
    }
  }

  @Override
  public void close() {
    if (!discarded) {
      discarded = true;
      super.close();
    }
  }
}
