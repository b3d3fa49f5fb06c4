package org.vicinity.jdbc;

import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;

/**
 * The parameters of a prepared statement. A setter only keeps its value; the engine converts it to
 * the type that the statement needs, so any setter suits any parameter.
 */
abstract class ParameterSetters extends AbstractStatement implements StreamSetters {
  /** By index, in the engine's external form. */
  private final Map<Integer, @Nullable Object> values = new HashMap<>();

  ParameterSetters(JdbcConnection connection) throws SQLException {
    super(connection);
  }

  abstract List<Column> parameterTypes();

  /** The values as they are now. */
  List<@Nullable Object> parameters() throws SQLException {
    checkOpen();
    List<@Nullable Object> all = new ArrayList<>(values.size());
    for (int index = 1; index <= parameterTypes().size(); index++) {
      if (!values.containsKey(index)) {
        throw Errors.of(SqlState.BAD_ARGUMENT, "Parameter " + index + " has no value");
      }
      all.add(values.get(index));
    }
    return all;
  }

  private void set(int index, @Nullable Object value, @Nullable Calendar calendar)
      throws SQLException {
    checkOpen();
    Column type = JdbcParameterMetaData.at(index, parameterTypes());
    // A value that is refused must not leave the last one in its place.
    values.remove(index);
    values.put(index, value == null ? null : JavaValues.toExternal(value, type, calendar, index));
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    values.clear();
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type, int scale)
      throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type, int scale)
      throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setNull(int index, int type, String typeName) throws SQLException {
    set(index, null, null);
  }

  @Override
  public void setDate(int index, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar);
  }

  @Override
  public void setTime(int index, @Nullable Time value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar);
  }

  @Override
  public void setClob(int index, @Nullable Clob value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setBlob(int index, @Nullable Blob value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setNull(int index, int type) throws SQLException {
    set(index, null, null);
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setString(int index, @Nullable String value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setNString(int index, @Nullable String value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setDate(int index, @Nullable Date value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setTime(int index, @Nullable Time value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setNClob(int index, @Nullable NClob value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setArray(int index, @Nullable Array value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setRef(int index, @Nullable Ref value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setRowId(int index, @Nullable RowId value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setSQLXML(int index, @Nullable SQLXML value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setURL(int index, @Nullable URL value) throws SQLException {
    set(index, value, null);
  }
}
