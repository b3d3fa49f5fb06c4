package org.vicinity.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.parser.Parser;
import org.vicinity.storage.Column;

/**
 * Plans the values that a write puts into columns. Literals and parameters, which most are, need no
 * query at all; the other expressions are collected for the caller to evaluate.
 */
final class Assignments {
  /** Where one column's new value comes from. */
  @FunctionalInterface
  interface Value {
    /** {@code computed} holds the values of {@link #expressions}. */
    @Nullable Object get(Execution execution, List<@Nullable Object> computed);
  }

  private final List<SqlNode> expressions = new ArrayList<>();
  private final Map<Integer, Column> assigned = new HashMap<>();

  /** The expressions to evaluate, into the external form. */
  List<SqlNode> expressions() {
    return expressions;
  }

  /** The parameters that go straight into a column. */
  Map<Integer, Column> assigned() {
    return assigned;
  }

  Value of(SqlNode node, Column column) {
    if (node.getKind() == SqlKind.DEFAULT) {
      return defaultOf(column);
    } else if (SqlUtil.isNullLiteral(node, false)) {
      return (execution, computed) -> null;
    } else if (node instanceof SqlDynamicParam parameter) {
      int index = parameter.getIndex();
      assigned.put(index, column);
      return (execution, computed) -> execution.parameter(index);
    }
    Optional<Object> literal = Values.ofLiteral(node).or(() -> timeLiteral(node, column));
    if (literal.isPresent()) {
      Object value = Conversion.assign(literal.get(), column, "Column");
      return (execution, computed) -> value;
    }
    int position = expressions.size();
    expressions.add(node);
    return (execution, computed) -> Conversion.assign(computed.get(position), column, "Column");
  }

  Value defaultOf(Column column) {
    String sql = column.defaultSql();
    return sql == null ? (execution, computed) -> null : of(new Parser(sql).expression(), column);
  }

  /** The text of a literal such as {@code DATE '2024-01-31'}, where it has the column's type. */
  private static Optional<Object> timeLiteral(SqlNode node, Column column) {
    return node instanceof SqlUnknownLiteral literal && literal.tag.equals(column.type().name())
        ? Optional.of(literal.getValue())
        : Optional.empty();
  }

  /** Part of a query's row, in the external form. */
  static List<@Nullable Object> external(@Nullable Object[] row, List<Column> columns, int from) {
    List<@Nullable Object> values = new ArrayList<>(row.length - from);
    for (int i = from; i < row.length; i++) {
      values.add(Values.external(row[i], columns.get(i).type()));
    }
    return values;
  }

  /** Whether a query's values can go into a column as they are. */
  static boolean fits(Column from, Column to) {
    boolean isText =
        SqlTypeName.CHAR_TYPES.contains(from.type()) && SqlTypeName.CHAR_TYPES.contains(to.type());
    boolean isLimited =
        to.type() == SqlTypeName.DECIMAL
            || !SpatialType.of(to).equals(SpatialType.GEOMETRY)
            || (SqlTypeName.STRING_TYPES.contains(to.type()) && to.precision() >= 0);
    return (isText || from.type() == to.type()) && !isLimited;
  }

  /** Converts a query's values for a column. */
  static UnaryOperator<@Nullable Object> converter(Column from, Column to) {
    if (fits(from, to)) {
      return value -> value;
    }
    return value -> Conversion.assign(Values.external(value, from.type()), to, "Column");
  }
}
