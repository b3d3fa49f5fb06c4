package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * A block in which the table that is searched for the nearest rows is one with the tables that are
 * joined to it by keys. Those may drop any of its rows, so they must be joined before the search.
 */
record TableMerge(JoinBlock block, Demand demand) {
  /** Empty if there is nothing to merge. */
  static Optional<TableMerge> forNearest(JoinBlock block, Demand demand) {
    ImmutableBitSet partition = tablesOf(demand.partition(), block);
    return demand.distance(block.rexBuilder()).stream()
        .flatMap(distance -> Stream.of(distance, distance.reversed()))
        // Best is to leave the tables that a partition is of outside.
        .sorted(
            Comparator.comparing(distance -> !tablesOf(distance.to(), block).intersects(partition)))
        .map(
            distance ->
                joinedTo(tablesOf(distance.from(), block), tablesOf(distance.to(), block), block))
        .filter(tables -> tables.cardinality() > 1)
        .findFirst()
        .map(tables -> merge(tables, block, demand));
  }

  private static ImmutableBitSet tablesOf(List<RexNode> values, JoinBlock block) {
    ImmutableBitSet columns = RexNodes.columns(values);
    return ImmutableBitSet.of(
        IntStream.range(0, block.tables().size())
            .filter(table -> block.columnsOf(table).intersects(columns))
            .toArray());
  }

  /** Some tables, and all that equalities lead to from them without passing the others. */
  private static ImmutableBitSet joinedTo(
      ImmutableBitSet tables, ImmutableBitSet others, JoinBlock block) {
    ImmutableBitSet reached = tables;
    for (RexNode condition : block.conditions()) {
      ImmutableBitSet linked = tablesOf(List.of(condition), block);
      if (condition.isA(SqlKind.EQUALS)
          && linked.intersects(tables)
          && !linked.intersects(others)) {
        reached = reached.union(linked);
      }
    }
    return reached.equals(tables) ? tables : joinedTo(reached, others, block);
  }

  private static TableMerge merge(ImmutableBitSet merged, JoinBlock block, Demand demand) {
    ImmutableBitSet rest = ImmutableBitSet.range(block.tables().size()).except(merged);
    List<Integer> layout =
        Stream.of(rest, merged)
            .flatMap(tables -> tables.asList().stream())
            .flatMap(table -> block.columnsOf(table).asList().stream())
            .toList();
    List<RelNode> tables =
        new ArrayList<>(rest.asList().stream().map(block.tables()::get).toList());
    tables.add(JoinBlock.productOf(merged.asList().stream().map(block.tables()::get).toList()));
    return new TableMerge(
        new JoinBlock(
            tables,
            RexNodes.renumber(block.conditions(), layout),
            RexNodes.renumber(block.outputs(), layout)),
        demand.restated(value -> RexNodes.renumber(value, layout)));
  }
}
