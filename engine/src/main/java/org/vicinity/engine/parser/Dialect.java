package org.vicinity.engine.parser;

import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;

/** Calcite's lenient SQL, except that text of mixed lengths is never padded. */
public final class Dialect extends SqlDelegatingConformance {
  public static final SqlConformance INSTANCE = new Dialect();

  private Dialect() {
    super(SqlConformanceEnum.LENIENT);
  }

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }

  /** {@code value} is a common column name, so it cannot also mean VALUES. */
  @Override
  public boolean isValueAllowed() {
    return false;
  }
}
