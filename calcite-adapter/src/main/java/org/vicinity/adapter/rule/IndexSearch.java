package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.type.Columns;

/**
 * A way to find the rows of one table of a block in an index, given some other columns.
 *
 * @param distance from the table's row to the centre
 * @param radius null if the rows are only sorted by distance
 * @param settled the condition that says no more than the radius does, to the bit, if there is one
 * @param nearest present if only the nearest rows are wanted
 * @param equalities conditions that an index can settle by grouping its rows
 * @param perRow whether the search differs from one outer row to the next
 */
record IndexSearch(
    Distance distance,
    @Nullable RexNode radius,
    @Nullable RexNode settled,
    @Nullable Demand nearest,
    List<Equality> equalities,
    boolean perRow) {

  /** That a column of the table equals a value which is known before the table is read. */
  record Equality(RexInputRef column, RexNode value) {
    /** Whether SQL's equality on these types is that of their Java values. */
    boolean isExact() {
      SqlTypeName left = column.getType().getSqlTypeName();
      SqlTypeName right = value.getType().getSqlTypeName();
      return (SqlTypeName.INT_TYPES.contains(left) && SqlTypeName.INT_TYPES.contains(right))
          || (left == right
              && (left == SqlTypeName.VARCHAR || left == SqlTypeName.DATE)
              && Columns.hasInternalForm(column.getType())
              && Columns.hasInternalForm(value.getType()));
    }
  }

  /**
   * The best search for a table, if there is one and it beats a look-up by primary key.
   *
   * @param known the columns of the tables that are read before this one
   * @param demand what is wanted of the block, if this is the last table to be read
   */
  static Optional<IndexSearch> find(
      JoinBlock block, int table, ImmutableBitSet known, @Nullable Demand demand) {
    if (!block.isIndexable(table) || isFoundByKey(block, table, known)) {
      return Optional.empty();
    }
    List<Equality> equalities =
        equalities(block, table, known).stream()
            .filter(equality -> equality.isExact() && varies(equality.value))
            .toList();
    Optional<Distance> order =
        Optional.ofNullable(demand)
            .flatMap(Demand::distance)
            .flatMap(distance -> fromTable(distance, block, table, known));
    List<IndexSearch> searches = new ArrayList<>();
    for (RexNode condition : block.conditions()) {
      for (Distance.Bound bound : Distance.boundsOf(condition, block.rexBuilder())) {
        Distance distance = fromTable(bound.distance(), block, table, known).orElse(null);
        if (distance != null && known.contains(RexNodes.columns(bound.radius()))) {
          boolean nearestWillDo =
              demand != null && (demand.anyWillDo() || order.filter(distance::isLike).isPresent());
          boolean perRow = varies(distance.to()) || varies(bound.radius());
          searches.add(
              new IndexSearch(
                  distance,
                  bound.radius(),
                  bound.isAllOf(condition) ? condition : null,
                  nearestWillDo ? demand : null,
                  equalities,
                  perRow));
        }
      }
    }
    order.ifPresent(
        to -> searches.add(new IndexSearch(to, null, null, demand, equalities, varies(to.to()))));
    return searches.stream()
        .min(
            Comparator.comparing((IndexSearch search) -> !search.perRow)
                .thenComparing(search -> search.nearest == null)
                .thenComparing(search -> search.radius == null)
                .thenComparingDouble(IndexSearch::literalRadius));
  }

  private double literalRadius() {
    return radius == null ? 0 : RexNodes.literal(radius).orElse(Double.MAX_VALUE);
  }

  private static boolean varies(RexNode value) {
    return !RexNodes.columns(value).isEmpty() || RexUtil.containsCorrelation(value);
  }

  /** Turns a distance so that it leads from the table's row to a place that is known. */
  private static Optional<Distance> fromTable(
      Distance distance, JoinBlock block, int table, ImmutableBitSet known) {
    return Stream.of(distance, distance.reversed())
        .filter(turned -> block.isOf(table, turned.from()))
        .filter(turned -> RexNodes.isOfRowAlone(turned.from()))
        .filter(turned -> known.contains(RexNodes.columns(turned.to())))
        .findFirst();
  }

  /** Whether the table's primary key equals a known value, so that at most one row is left. */
  static boolean isFoundByKey(JoinBlock block, int table, ImmutableBitSet known) {
    SqlTable scanned = Plans.tableOf(block.tables().get(table));
    OptionalInt key = scanned == null ? OptionalInt.empty() : scanned.keyColumn();
    return key.isPresent()
        && equalities(block, table, known).stream()
            .anyMatch(
                equal -> equal.column.getIndex() == block.firstColumn(table) + key.getAsInt());
  }

  private static List<Equality> equalities(JoinBlock block, int table, ImmutableBitSet known) {
    List<Equality> found = new ArrayList<>();
    for (RexNode condition : block.conditions()) {
      if (condition.isA(SqlKind.EQUALS)) {
        for (Comparison sides : Comparison.impliedBy(condition, block.rexBuilder())) {
          if (RexNodes.withoutWidening(sides.lesser()) instanceof RexInputRef column
              && block.isOf(table, column)
              && known.contains(RexNodes.columns(sides.greater()))) {
            found.add(new Equality(column, sides.greater()));
          }
        }
      }
    }
    return found;
  }
}
