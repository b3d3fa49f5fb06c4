package org.vicinity.examples;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;

/** Another adapter's table, which knows nothing of Vicinity: a copy of a table, in a list. */
class ListTable extends AbstractTable implements ScannableTable {
  final List<Object[]> rows = new ArrayList<>();
  int scans;

  private final Map<String, SqlTypeName> columns = new LinkedHashMap<>();

  ListTable(Connection connection, String table) throws SQLException {
    try (PreparedStatement all = connection.prepareStatement("SELECT * FROM " + table)) {
      ResultSetMetaData shape = all.getMetaData();
      for (int i = 1; i <= shape.getColumnCount(); i++) {
        columns.put(shape.getColumnName(i), SqlTypeName.getNameForJdbcType(shape.getColumnType(i)));
      }
      Queries.rows(all).forEach(row -> rows.add(row.toArray()));
    }
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    columns.forEach((name, type) -> row.add(name, type).nullable(true));
    return row.build();
  }

  @Override
  public Enumerable<Object[]> scan(DataContext root) {
    scans++;
    return Linq4j.asEnumerable(rows);
  }
}
