package org.vicinity.adapter.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.scan.Scannable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Column;
import org.vicinity.storage.StoredTable;

/** Any table that is read by scanning it. */
public final class SqlTable extends AbstractTable implements KeyedTable {
  /** The name of the last column of {@link #withRowKeys}. */
  private static final String ROW_KEY = "$row_key";

  private final List<Column> columns;
  private final List<Integer> primaryKey;
  private final double rowCount;
  private final Scannable rows;

  /** {@code rows} that are not a {@link VersionedTable} may change unannounced. */
  public SqlTable(List<Column> columns, List<Integer> primaryKey, double rowCount, Scannable rows) {
    this.columns = columns;
    this.primaryKey = primaryKey;
    this.rowCount = rowCount;
    this.rows = rows;
  }

  /**
   * A stored table with each row's key as one more column, for UPDATE and DELETE to find rows by.
   */
  public SqlTable withRowKeys() {
    List<Column> wider = new ArrayList<>(columns);
    wider.add(Columns.of(ROW_KEY, SqlTypeName.BIGINT, false));
    return new SqlTable(wider, primaryKey, rowCount, rows);
  }

  public Scannable rows() {
    return rows;
  }

  public Optional<StoredTable> stored() {
    return rows instanceof StoredRows stored ? Optional.of(stored.table()) : Optional.empty();
  }

  public boolean hasRowKeys() {
    return stored().filter(table -> columns.size() > table.columns().size()).isPresent();
  }

  @Override
  public <C> @Nullable C unwrap(Class<C> type) {
    return type.isInstance(rows) ? type.cast(rows) : super.unwrap(type);
  }

  @Override
  public OptionalInt keyColumn() {
    return primaryKey.size() == 1 ? OptionalInt.of(primaryKey.get(0)) : OptionalInt.empty();
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory typeFactory) {
    return Columns.rowTypeOf(columns, typeFactory);
  }

  /** A plan outlives the row count that it was made for, so the count is never zero. */
  @Override
  public Statistic getStatistic() {
    // Another database's keys may be equal once read, such as times a microsecond apart.
    boolean isUnique = stored().isPresent() && !primaryKey.isEmpty();
    return Statistics.of(
        Math.max(1, rowCount), isUnique ? List.of(ImmutableBitSet.of(primaryKey)) : List.of());
  }
}
