package org.vicinity.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.util.ArrayImpl;
import org.apache.calcite.avatica.util.Cursor;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The position of a result set among its rows. */
final class ResultCursor implements Cursor {
  private final List<Column> columns;
  private final Rows rows;
  private long rowsAllowed;
  private @Nullable Object @Nullable [] row;
  private boolean wasNull;
  private volatile boolean cancelled;

  /** A zero {@code maxRows} means no limit. */
  ResultCursor(List<Column> columns, Rows rows, long maxRows) {
    this.columns = columns;
    this.rows = rows;
    this.rowsAllowed = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  @Override
  public List<Accessor> createAccessors(
      List<ColumnMetaData> types, Calendar calendar, ArrayImpl.Factory factory) {
    List<Accessor> accessors = new ArrayList<>(columns.size());
    for (Column column : columns) {
      accessors.add(new CellReader(this, accessors.size(), column));
    }
    return accessors;
  }

  @Override
  public boolean next() throws SQLException {
    row = null;
    try {
      if (cancelled) {
        rows.close();
        throw Errors.of(SqlState.CANCELLED, "The statement was cancelled");
      } else if (rowsAllowed == 0) {
        rows.close();
        return false;
      }
      rowsAllowed--;
      row = rows.next();
    } catch (VicinityException e) {
      throw Errors.translate(e);
    }
    return row != null;
  }

  /** A value of the current row, as the backend gave it. */
  @Nullable Object get(int index) throws SQLException {
    if (row == null) {
      throw Errors.of(SqlState.BAD_STATEMENT, "The result set is not on a row. Call next() first");
    }
    Object value = row[index];
    wasNull = value == null;
    return value;
  }

  @Override
  public boolean wasNull() {
    return wasNull;
  }

  /** Rows that are already made would otherwise still be handed out. */
  void cancel() {
    cancelled = true;
  }

  @Override
  public void close() {
    rows.close();
  }
}
