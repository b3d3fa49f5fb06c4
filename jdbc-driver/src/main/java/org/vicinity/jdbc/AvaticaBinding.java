package org.vicinity.jdbc;

import java.sql.ResultSetMetaData;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaSpecificDatabaseMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.vicinity.jdbc.wire.Product;

/**
 * The driver and factory that Avatica's base classes call back. Our connection and statements make
 * their own children, so the factory's other methods are never reached.
 */
final class AvaticaBinding extends UnregisteredDriver implements AvaticaFactory {
  static final AvaticaBinding INSTANCE = new AvaticaBinding();

  private AvaticaBinding() {}

  @Override
  protected AvaticaFactory createFactory() {
    return this;
  }

  @Override
  protected DriverVersion createDriverVersion() {
    return Product.VERSION;
  }

  @Override
  protected String getConnectStringPrefix() {
    return Settings.PREFIX;
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new ListingMeta((JdbcConnection) connection);
  }

  @Override
  public int getJdbcMajorVersion() {
    return 4;
  }

  @Override
  public int getJdbcMinorVersion() {
    return 2;
  }

  @Override
  public AvaticaSpecificDatabaseMetaData newDatabaseMetaData(AvaticaConnection connection) {
    return new JdbcMetaData((JdbcConnection) connection);
  }

  @Override
  public ResultSetMetaData newResultSetMetaData(
      AvaticaStatement statement, Meta.Signature signature) {
    return new AvaticaResultSetMetaData(statement, null, signature);
  }

  @Override
  public AvaticaConnection newConnection(
      UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info) {
    throw new UnsupportedOperationException();
  }

  @Override
  public AvaticaStatement newStatement(
      AvaticaConnection connection,
      Meta.StatementHandle handle,
      int type,
      int concurrency,
      int holdability) {
    throw new UnsupportedOperationException();
  }

  @Override
  public AvaticaPreparedStatement newPreparedStatement(
      AvaticaConnection connection,
      Meta.StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability) {
    throw new UnsupportedOperationException();
  }

  @Override
  public AvaticaResultSet newResultSet(
      AvaticaStatement statement,
      QueryState state,
      Meta.Signature signature,
      TimeZone zone,
      Meta.Frame frame) {
    throw new UnsupportedOperationException();
  }
}
