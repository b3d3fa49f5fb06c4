package org.vicinity.jdbc;

import com.google.common.io.ByteStreams;
import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The setters that take a stream, which they read at once into text or bytes. */
interface StreamSetters extends PreparedStatement {
  @Override
  default void setCharacterStream(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader, Long.MAX_VALUE);
  }

  @Override
  default void setCharacterStream(int index, @Nullable Reader reader, int length)
      throws SQLException {
    setCharacterStream(index, reader, (long) length);
  }

  @Override
  default void setCharacterStream(int index, @Nullable Reader reader, long length)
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
  default void setBinaryStream(int index, @Nullable InputStream in) throws SQLException {
    setBinaryStream(index, in, Long.MAX_VALUE);
  }

  @Override
  default void setBinaryStream(int index, @Nullable InputStream in, int length)
      throws SQLException {
    setBinaryStream(index, in, (long) length);
  }

  @Override
  default void setBinaryStream(int index, @Nullable InputStream in, long length)
      throws SQLException {
    try {
      setBytes(index, in == null ? null : ByteStreams.limit(in, length).readAllBytes());
    } catch (IOException e) {
      throw unreadable(index, e);
    }
  }

  @Override
  default void setNCharacterStream(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader);
  }

  @Override
  default void setNCharacterStream(int index, @Nullable Reader reader, long length)
      throws SQLException {
    setCharacterStream(index, reader, length);
  }

  @Override
  default void setClob(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader);
  }

  @Override
  default void setClob(int index, @Nullable Reader reader, long length) throws SQLException {
    setCharacterStream(index, reader, length);
  }

  @Override
  default void setNClob(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader);
  }

  @Override
  default void setNClob(int index, @Nullable Reader reader, long length) throws SQLException {
    setCharacterStream(index, reader, length);
  }

  @Override
  default void setBlob(int index, @Nullable InputStream in) throws SQLException {
    setBinaryStream(index, in);
  }

  @Override
  default void setBlob(int index, @Nullable InputStream in, long length) throws SQLException {
    setBinaryStream(index, in, length);
  }

  @Override
  default void setAsciiStream(int index, @Nullable InputStream in) throws SQLException {
    setAsciiStream(index, in, Long.MAX_VALUE);
  }

  @Override
  default void setAsciiStream(int index, @Nullable InputStream in, int length) throws SQLException {
    setAsciiStream(index, in, (long) length);
  }

  @Override
  default void setAsciiStream(int index, @Nullable InputStream in, long length)
      throws SQLException {
    setCharacterStream(
        index, in == null ? null : new InputStreamReader(in, StandardCharsets.US_ASCII), length);
  }

  @Override
  @SuppressWarnings("deprecation")
  default void setUnicodeStream(int index, @Nullable InputStream in, int length)
      throws SQLException {
    throw Errors.of(SqlState.NOT_SUPPORTED, "Use setCharacterStream, not setUnicodeStream");
  }

  private static SQLException unreadable(int index, IOException cause) {
    return Errors.translate(
        new VicinityException(
            SqlState.IO_ERROR,
            "The stream for parameter %d cannot be read: %s".formatted(index, cause.getMessage()),
            cause));
  }
}
