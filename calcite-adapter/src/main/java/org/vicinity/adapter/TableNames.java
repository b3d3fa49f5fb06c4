package org.vicinity.adapter;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Finds the table that a function's argument names: {@code 'streets'} in the function's own schema,
 * or {@code 'hr.offices'} anywhere. Case matters only where it tells two tables apart.
 */
record TableNames(CalciteSchema root, List<String> home) {
  RelOptTable find(String text, RelDataTypeFactory types) {
    for (String caseSensitive : List.of("true", "false")) {
      CalciteCatalogReader catalog =
          new CalciteCatalogReader(
              root,
              home,
              types,
              CalciteConnectionConfig.DEFAULT.set(
                  CalciteConnectionProperty.CASE_SENSITIVE, caseSensitive));
      for (List<String> path : readings(text)) {
        RelOptTable table = catalog.getTable(path);
        if (table != null) {
          return table;
        }
      }
    }
    throw new VicinityException(
        SqlState.UNKNOWN_TABLE,
        "Table %s not found. For a table outside schema %s, write 'schema.table'"
            .formatted(Values.show(text), String.join(".", home)));
  }

  /** A table's own name may hold dots and quotes, so the whole text is tried first. */
  private static List<List<String>> readings(String text) {
    List<List<String>> readings =
        new ArrayList<>(List.of(List.of(text), List.of(text.split("\\.", -1))));
    if (text.contains("\"")) {
      try {
        SqlParser parser =
            SqlParser.create(text, SqlParser.config().withUnquotedCasing(Casing.UNCHANGED));
        if (parser.parseExpression() instanceof SqlIdentifier name) {
          readings.add(name.names);
        }
      } catch (SqlParseException notAName) {
        return readings;
      }
    }
    return readings;
  }
}
