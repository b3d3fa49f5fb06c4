package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.util.Util;
import org.vicinity.adapter.schema.KeyedTable;

/** Follows a one-column primary key through filters, projections, views and CTEs. */
public final class PrimaryKeys {
  private PrimaryKeys() {}

  /** The column of a validated query that is its table's primary key, if there is one. */
  public static OptionalInt of(SqlValidator validator, SqlNode query) {
    SqlNode node = SqlUtil.stripAs(query);
    if (node instanceof SqlSelect select) {
      return ofSelect(validator, select);
    } else if (node instanceof SqlWith with) {
      return of(validator, with.body);
    } else if (node instanceof SqlWithItem item) {
      return item.recursive.booleanValue() ? OptionalInt.empty() : of(validator, item.query);
    } else if (!(node instanceof SqlIdentifier)) {
      return OptionalInt.empty();
    }
    SqlValidatorNamespace target = requireNonNull(validator.getNamespace(node)).resolve();
    if (target.getNode() != null) {
      return of(validator, target.getNode());
    }
    SqlValidatorTable table = target.getTable();
    KeyedTable keyed = table == null ? null : table.unwrap(KeyedTable.class);
    return keyed == null ? OptionalInt.empty() : keyed.keyColumn();
  }

  private static OptionalInt ofSelect(SqlValidator validator, SqlSelect select) {
    SqlNode from = select.getFrom();
    OptionalInt inner =
        from == null || select.getGroup() != null ? OptionalInt.empty() : of(validator, from);
    if (from == null || inner.isEmpty()) {
      return OptionalInt.empty();
    }
    String key =
        requireNonNull(validator.getNamespace(from))
            .getRowType()
            .getFieldNames()
            .get(inner.getAsInt());
    List<SqlNode> items =
        requireNonNull(requireNonNull(validator.getRawSelectScope(select)).getExpandedSelectList());
    return IntStream.range(0, items.size())
        .filter(
            i ->
                SqlUtil.stripAs(items.get(i)) instanceof SqlIdentifier column
                    && Util.last(column.names).equalsIgnoreCase(key))
        .findFirst();
  }
}
