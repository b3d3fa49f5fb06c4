package org.vicinity.jdbc;

import com.google.common.io.ByteStreams;
import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaSite;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.engine.Description;
import org.vicinity.adapter.storage.Column;
import org.vicinity.jdbc.wire.Signatures;
import org.vicinity.jdbc.wire.WireValues;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The parameters of a prepared statement. A setter only keeps its value; the engine converts it to
 * the type that the statement needs, so any setter suits any parameter.
 */
abstract class ParameterSetters extends AvaticaPreparedStatement {
  private final List<Column> types;

  ParameterSetters(JdbcConnection connection, String sql, Description description)
      throws SQLException {
    super(
        connection,
        null,
        Signatures.of(sql, description),
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.HOLD_CURSORS_OVER_COMMIT);
    types = description.parameters();
  }

  /** The values as they are now, in the engine's external form. */
  List<@Nullable Object> parameters() throws SQLException {
    checkOpen();
    List<@Nullable Object> values = new ArrayList<>(slots.length);
    try {
      for (int i = 0; i < slots.length; i++) {
        values.add(WireValues.decodeParameter(slots[i], i + 1));
      }
    } catch (VicinityException e) {
      throw Errors.translate(e);
    }
    return values;
  }

  /** Avatica ignores some rare setters. Clearing first makes that an error, not a stale value. */
  @Override
  protected AvaticaSite getSite(int index) throws SQLException {
    clear(index);
    return super.getSite(index);
  }

  private void clear(int index) throws SQLException {
    checkOpen();
    if (index < 1 || index > slots.length) {
      throw Errors.of(
          SqlState.BAD_ARGUMENT,
          "There is no parameter %d: the statement has %d".formatted(index, slots.length));
    }
    slots[index - 1] = null;
  }

  private void set(int index, @Nullable Object value, @Nullable Calendar calendar)
      throws SQLException {
    clear(index);
    slots[index - 1] =
        value == null
            ? TypedValue.EXPLICIT_NULL
            : TypedValue.ofSerial(
                Rep.OBJECT, JavaValues.toExternal(value, types.get(index - 1), calendar, index));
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
  public void setCharacterStream(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader, Long.MAX_VALUE);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader reader, int length)
      throws SQLException {
    setCharacterStream(index, reader, (long) length);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader reader, long length)
      throws SQLException {
    try {
      String text = reader == null ? null : CharStreams.toString(reader);
      setString(
          index, text != null && text.length() > length ? text.substring(0, (int) length) : text);
    } catch (IOException e) {
      throw unreadable(index, e);
    }
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream in) throws SQLException {
    setBinaryStream(index, in, Long.MAX_VALUE);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream in, int length) throws SQLException {
    setBinaryStream(index, in, (long) length);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream in, long length)
      throws SQLException {
    try {
      setBytes(index, in == null ? null : ByteStreams.limit(in, length).readAllBytes());
    } catch (IOException e) {
      throw unreadable(index, e);
    }
  }

  private static SQLException unreadable(int index, IOException cause) {
    return Errors.translate(
        new VicinityException(
            SqlState.IO_ERROR,
            "The stream for parameter %d cannot be read: %s".formatted(index, cause.getMessage()),
            cause));
  }
}
