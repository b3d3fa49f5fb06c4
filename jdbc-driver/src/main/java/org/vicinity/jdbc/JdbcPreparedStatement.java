package org.vicinity.jdbc;

import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaUtils;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.Description;
import org.vicinity.jdbc.wire.Signatures;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;

/** A statement that is checked when it is prepared, and does its work only when it is run. */
final class JdbcPreparedStatement extends ParameterSetters {
  private final String sql;
  private final Description description;
  private final Meta.Signature prepared;
  private final List<List<@Nullable Object>> batch = new ArrayList<>();

  JdbcPreparedStatement(JdbcConnection connection, String sql) throws SQLException {
    super(connection);
    this.sql = sql;
    description = describe(sql);
    prepared = Signatures.of(sql, description);
  }

  @Override
  List<Column> parameterTypes() {
    return description.parameters();
  }

  @Override
  public boolean execute() throws SQLException {
    return run(sql, parameters()) < 0;
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    if (!description.returnsRows()) {
      throw Errors.of(
          SqlState.BAD_STATEMENT, "The statement has no rows. Use executeUpdate for it");
    }
    execute();
    return requireResultSet();
  }

  @Override
  public int executeUpdate() throws SQLException {
    return AvaticaUtils.toSaturatedInt(executeLargeUpdate());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return requireCount(run(sql, parameters()));
  }

  @Override
  public void addBatch() throws SQLException {
    batch.add(parameters());
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    try {
      return runBatch(sql, batch);
    } finally {
      batch.clear();
    }
  }

  /** Null for a write, and until a query has run whose columns depend on its parameters. */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    ResultSet latest = getResultSet();
    if (latest != null && !latest.isClosed()) {
      return latest.getMetaData();
    }
    return description.columns().isEmpty()
        ? null
        : new AvaticaResultSetMetaData(this, null, prepared);
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    return new JdbcParameterMetaData(prepared.parameters);
  }
}
