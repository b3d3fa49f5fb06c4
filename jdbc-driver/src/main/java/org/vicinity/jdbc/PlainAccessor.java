package org.vicinity.jdbc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.util.Map;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.apache.calcite.avatica.util.Cursor;
import org.joou.UByte;
import org.joou.UInteger;
import org.joou.ULong;
import org.joou.UShort;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;

/** The getters that follow from text and bytes, and those for types that no column has. */
abstract class PlainAccessor implements Cursor.Accessor {
  @Override
  public @Nullable String getNString() throws SQLException {
    return getString();
  }

  @Override
  public @Nullable Reader getCharacterStream() throws SQLException {
    String text = getString();
    return text == null ? null : new StringReader(text);
  }

  @Override
  public @Nullable Reader getNCharacterStream() throws SQLException {
    return getCharacterStream();
  }

  @Override
  public @Nullable Clob getClob() throws SQLException {
    String text = getString();
    return text == null ? null : new SerialClob(text.toCharArray());
  }

  @Override
  public @Nullable InputStream getAsciiStream() throws SQLException {
    String text = getString();
    return text == null ? null : new ByteArrayInputStream(text.getBytes(US_ASCII));
  }

  @Override
  public @Nullable InputStream getBinaryStream() throws SQLException {
    byte[] bytes = getBytes();
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @Override
  public @Nullable Blob getBlob() throws SQLException {
    byte[] bytes = getBytes();
    return bytes == null ? null : new SerialBlob(bytes);
  }

  @Override
  public @Nullable Object getObject(Map<String, Class<?>> typeMap) throws SQLException {
    return getObject();
  }

  @Override
  public InputStream getUnicodeStream() throws SQLException {
    throw unsupported("a Unicode stream");
  }

  @Override
  public Array getArray() throws SQLException {
    throw unsupported("Array");
  }

  @Override
  public Struct getStruct() throws SQLException {
    throw unsupported("Struct");
  }

  @Override
  public Ref getRef() throws SQLException {
    throw unsupported("Ref");
  }

  @Override
  public URL getURL() throws SQLException {
    throw unsupported("URL");
  }

  @Override
  public NClob getNClob() throws SQLException {
    throw unsupported("NClob");
  }

  @Override
  public SQLXML getSQLXML() throws SQLException {
    throw unsupported("SQLXML");
  }

  @Override
  public UByte getUByte() throws SQLException {
    throw unsupported("UByte");
  }

  @Override
  public UShort getUShort() throws SQLException {
    throw unsupported("UShort");
  }

  @Override
  public UInteger getUInt() throws SQLException {
    throw unsupported("UInteger");
  }

  @Override
  public ULong getULong() throws SQLException {
    throw unsupported("ULong");
  }

  private static SQLException unsupported(String what) {
    return Errors.of(
        SqlState.NOT_SUPPORTED, "No column can be read as " + what + ". Use getString");
  }
}
