package org.vicinity.adapter.rule;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;
import org.vicinity.adapter.rel.Operands;
import org.vicinity.adapter.rel.PointSearch.Ties;
import org.vicinity.adapter.rel.RowLimit;

/**
 * That only the first rows of a block are read, or the first of each partition. Giving more rows
 * than those does no harm.
 *
 * @param partition the values that a partition's rows share, in terms of the block's tables
 * @param keys the order, in the same terms; empty if there is none
 * @param ties what becomes of rows that tie on all keys
 * @param anyWillDo whether it cannot be seen which rows were read
 */
record Demand(
    List<RexNode> partition,
    List<Key> keys,
    RexNode offset,
    RexNode fetch,
    Ties ties,
    boolean anyWillDo) {

  /** A sort key. */
  record Key(RexNode value, boolean ascending, boolean nullsFirst) {
    static Key leastOf(RexNode value) {
      return new Key(value, true, false);
    }
  }

  /** What a node asks of the block that is its input; empty if it reads every row. */
  static Optional<Demand> of(RelNode reader, JoinBlock input) {
    if (reader instanceof Sort sort) {
      return ofLimit(sort, input);
    }
    if (!(reader instanceof Aggregate aggregate)) {
      return Optional.empty();
    }
    if (!aggregate.getAggCallList().isEmpty()) {
      return ofLeast(aggregate, input);
    }
    // EXISTS arrives as the distinct rows of a constant.
    boolean asksWhetherAny =
        aggregate.getGroupSet().asList().stream()
            .allMatch(key -> input.outputs().get(key) instanceof RexLiteral);
    RexBuilder rexBuilder = input.rexBuilder();
    return asksWhetherAny
        ? Optional.of(
            new Demand(
                List.of(), List.of(), count(0, rexBuilder), count(1, rexBuilder), Ties.CUT, true))
        : Optional.empty();
  }

  private static Optional<Demand> ofLimit(Sort sort, JoinBlock input) {
    RexNode fetch = sort.fetch;
    if (fetch == null) {
      return Optional.empty();
    }
    List<Key> keys =
        sort.getCollation().getFieldCollations().stream()
            .map(
                key ->
                    new Key(
                        input.outputs().get(key.getFieldIndex()),
                        !key.direction.isDescending(),
                        key.nullDirection == RelFieldCollation.NullDirection.FIRST))
            .toList();
    RexNode offset = Objects.requireNonNullElse(sort.offset, count(0, input.rexBuilder()));
    return Optional.of(new Demand(List.of(), keys, offset, fetch, Ties.CUT, false));
  }

  /**
   * The demand of an aggregate that takes the MIN of one distance, or an ARG_MIN by it. Any other
   * call must not care how often a value comes, so that one row for each of its values is enough.
   */
  private static Optional<Demand> ofLeast(Aggregate aggregate, JoinBlock input) {
    RexBuilder rexBuilder = input.rexBuilder();
    List<RexNode> partition = new ArrayList<>();
    aggregate.getGroupSet().forEach(key -> partition.add(input.outputs().get(key)));
    RexNode least = null;
    for (AggregateCall call : aggregate.getAggCallList()) {
      String name = call.getAggregation().getName();
      List<RexNode> arguments = call.getArgList().stream().map(input.outputs()::get).toList();
      if (call.hasFilter() || call.hasCollation() || !call.rexList.isEmpty()) {
        return Optional.empty();
      } else if (Set.of("MIN", "ARG_MIN").contains(name)
          && (least == null
              ? Distance.of(Util.last(arguments), rexBuilder).isPresent()
              : least.equals(Util.last(arguments)))) {
        least = Util.last(arguments);
        // ARG_MIN passes over the rows whose value is NULL.
        Util.skipLast(arguments).stream()
            .filter(value -> value.getType().isNullable())
            .forEach(
                value -> partition.add(rexBuilder.makeCall(SqlStdOperatorTable.IS_NULL, value)));
      } else if (call.isDistinct() || Set.of("MIN", "MAX", "ANY_VALUE").contains(name)) {
        partition.addAll(arguments);
      } else {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(least)
        .map(
            distance ->
                first(
                    count(1, rexBuilder),
                    partition,
                    List.of(Key.leastOf(distance)),
                    Ties.CUT,
                    rexBuilder));
  }

  static Demand first(
      RexNode count, List<RexNode> partition, List<Key> keys, Ties ties, RexBuilder rexBuilder) {
    List<RexNode> varying = partition.stream().filter(RexNodes::varies).toList();
    return new Demand(varying, keys, count(0, rexBuilder), count, ties, false);
  }

  static RexNode count(long rows, RexBuilder rexBuilder) {
    return rexBuilder.makeExactLiteral(BigDecimal.valueOf(rows));
  }

  /** The same demand, in other terms. */
  Demand restated(UnaryOperator<RexNode> terms) {
    return new Demand(
        partition.stream().map(terms).toList(),
        keys.stream()
            .map(key -> new Key(terms.apply(key.value), key.ascending, key.nullsFirst))
            .toList(),
        offset,
        fetch,
        ties,
        anyWillDo);
  }

  /** Whether it asks for no more than so many of all the rows. */
  boolean isLimit() {
    return partition.isEmpty() && ties == Ties.CUT;
  }

  /** The distance that rows are sorted by first, nearest first. */
  Optional<Distance> distance(RexBuilder rexBuilder) {
    return keys.stream()
        .findFirst()
        .filter(Key::ascending)
        .flatMap(key -> Distance.of(key.value, rexBuilder));
  }

  RowLimit limit(Operands operands) {
    return new RowLimit(operands.hints(List.of(offset, fetch)));
  }

  String describeLimit() {
    return RexNodes.literal(offset).orElse(1) == 0 ? fetch.toString() : offset + " + " + fetch;
  }
}
