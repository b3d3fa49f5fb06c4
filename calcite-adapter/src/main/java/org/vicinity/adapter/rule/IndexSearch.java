package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.index.Contact;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.rel.PointSearch;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.type.Columns;

/**
 * A way to find the rows of one table of a block in an index, given some other columns.
 *
 * @param probe from the table's row to the centre
 * @param nearest present if only the nearest rows are wanted
 * @param equalities conditions that an index can settle by grouping its rows
 * @param forEach values of the row, for each of which the nearest are wanted
 * @param perRow whether the search differs from one outer row to the next
 */
record IndexSearch(
    Probe probe,
    @Nullable Demand nearest,
    List<Equality> equalities,
    List<RexNode> forEach,
    boolean perRow) {

  private static final Comparator<IndexSearch> BEST_FIRST =
      Comparator.comparing((IndexSearch search) -> !search.perRow)
          .thenComparing(IndexSearch::mayGoFar)
          .thenComparing(search -> search.nearest == null)
          .thenComparing(IndexSearch::isOfBoxes)
          .thenComparingDouble(IndexSearch::literalRadius);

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
            .filter(equality -> equality.isExact() && RexNodes.varies(equality.value))
            .toList();
    List<RexNode> forEach =
        demand == null
            ? List.of()
            : demand.partition().stream()
                .filter(value -> !known.contains(RexNodes.columns(value)))
                .distinct()
                .toList();
    Demand usable =
        demand != null && forEach.stream().allMatch(value -> canGroupBy(value, block, table))
            ? demand
            : null;
    Optional<Distance> order =
        Optional.ofNullable(usable).flatMap(wanted -> wanted.distance(block.rexBuilder()));

    List<Probe> probes = new ArrayList<>();
    block
        .conditionsOn(table, known)
        .forEach(condition -> probes.addAll(Probe.of(condition, block.rexBuilder())));
    order.map(Probe::unbounded).ifPresent(probes::add);
    // Numbers in ranges need not be coordinates, so they do not displace a hash join's keys.
    if (!equalities.isEmpty() || !JoinOrder.canHash(block, table, known)) {
      Boxes.probe(block, table, known).ifPresent(probes::add);
    }
    return probes.stream()
        .flatMap(probe -> fromTable(probe, block, table, known).stream())
        .map(
            probe -> {
              boolean perRow = probe.inputs().stream().anyMatch(RexNodes::varies);
              // Within a bound, one search for all rows may be quicker than one in each group.
              boolean nearestWillDo =
                  usable != null
                      && probe.contact() == null
                      && (forEach.isEmpty() || (perRow && probe.radius() == null))
                      && (usable.anyWillDo() || order.filter(probe.distance()::isLike).isPresent());
              return nearestWillDo
                  ? new IndexSearch(probe, usable, equalities, forEach, perRow)
                  : new IndexSearch(probe, null, equalities, List.of(), perRow);
            })
        .filter(search -> search.nearest != null || search.probe.bound() != PointSearch.Bound.NONE)
        .min(BEST_FIRST);
  }

  private static boolean canGroupBy(RexNode value, JoinBlock block, int table) {
    return block.isOf(table, value)
        && RexNodes.isOfRowAlone(value)
        && SqlTypeUtil.isAtomic(value.getType())
        && value.getType().getSqlTypeName() != SqlTypeName.GEOMETRY;
  }

  /** The rows that another condition leaves may all be far away, and are then slow to find. */
  private boolean mayGoFar() {
    return perRow && probe.bound() == PointSearch.Bound.NONE;
  }

  /** A box is mostly written as a rough filter for some closer condition. */
  private boolean isOfBoxes() {
    return probe.contact() == Contact.BOXES_MEET
        || (probe.contact() != null && probe.condition() == null);
  }

  private double literalRadius() {
    RexNode radius = probe.radius();
    if (radius == null) {
      return probe.contact() == null ? Double.POSITIVE_INFINITY : 0;
    }
    return RexNodes.literal(radius).orElse(Double.MAX_VALUE);
  }

  /** Turns a probe so that it leads from the table's row to a place that is known. */
  private static Optional<Probe> fromTable(
      Probe probe, JoinBlock block, int table, ImmutableBitSet known) {
    return Stream.of(probe, probe.reversed())
        .filter(turned -> isOfRow(turned.distance().from(), block.columnsOf(table)))
        .filter(turned -> known.contains(RexNodes.columns(turned.inputs())))
        .findFirst();
  }

  private static boolean isOfRow(List<RexNode> place, ImmutableBitSet row) {
    ImmutableBitSet used = RexNodes.columns(place);
    return !used.isEmpty() && row.contains(used) && place.stream().allMatch(RexNodes::isOfRowAlone);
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
