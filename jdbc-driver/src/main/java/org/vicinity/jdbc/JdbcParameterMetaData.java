package org.vicinity.jdbc;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.avatica.AvaticaParameter;
import org.vicinity.udf.SqlState;

/** The types of a prepared statement's parameters. */
record JdbcParameterMetaData(List<AvaticaParameter> parameters) implements ParameterMetaData {
  /** The item for the parameter at {@code index}, counted from 1. */
  static <T> T at(int index, List<T> items) throws SQLException {
    if (index < 1 || index > items.size()) {
      throw Errors.of(
          SqlState.BAD_ARGUMENT,
          "There is no parameter %d: the statement has %d".formatted(index, items.size()));
    }
    return items.get(index - 1);
  }

  @Override
  public int getParameterCount() {
    return parameters.size();
  }

  @Override
  public int isNullable(int index) {
    return parameterNullableUnknown;
  }

  @Override
  public int getParameterMode(int index) {
    return parameterModeIn;
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return at(index, parameters).signed;
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return at(index, parameters).precision;
  }

  @Override
  public int getScale(int index) throws SQLException {
    return at(index, parameters).scale;
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    return at(index, parameters).parameterType;
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    return at(index, parameters).typeName;
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    return at(index, parameters).className;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw Errors.of(SqlState.BAD_ARGUMENT, "The metadata is not a " + type.getName());
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }
}
