package org.vicinity.adapter.rule;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.vicinity.adapter.rel.Operands;
import org.vicinity.adapter.rel.RowLimit;

/**
 * That only the first rows of a block are read.
 *
 * @param keys the order, in terms of the block's tables; empty if there is none
 * @param anyWillDo whether it cannot be seen which rows were read
 */
record Demand(List<Key> keys, RexNode offset, RexNode fetch, boolean anyWillDo) {

  /** A sort key. */
  record Key(RexNode value, boolean ascending, boolean nullsFirst) {}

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
    return asksWhetherAny ? Optional.of(anyRow(input.rexBuilder())) : Optional.empty();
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
    RexNode zero = input.rexBuilder().makeExactLiteral(BigDecimal.ZERO);
    return Optional.of(
        new Demand(keys, Objects.requireNonNullElse(sort.offset, zero), fetch, false));
  }

  /** The demand of an aggregate that is only one MIN, over all rows. */
  private static Optional<Demand> ofLeast(Aggregate aggregate, JoinBlock input) {
    List<AggregateCall> calls = aggregate.getAggCallList();
    if (aggregate.getGroupCount() > 0
        || calls.size() != 1
        || calls.get(0).getAggregation().getKind() != SqlKind.MIN
        || calls.get(0).hasFilter()) {
      return Optional.empty();
    }
    Demand one = anyRow(input.rexBuilder());
    Key least = new Key(input.outputs().get(calls.get(0).getArgList().get(0)), true, false);
    return Optional.of(new Demand(List.of(least), one.offset, one.fetch, false))
        .filter(demand -> demand.distance().isPresent());
  }

  /** The demand of EXISTS. */
  private static Demand anyRow(RexBuilder rexBuilder) {
    return new Demand(
        List.of(),
        rexBuilder.makeExactLiteral(BigDecimal.ZERO),
        rexBuilder.makeExactLiteral(BigDecimal.ONE),
        true);
  }

  /** The distance that rows are sorted by first, nearest first. */
  Optional<Distance> distance() {
    return keys.stream().findFirst().filter(Key::ascending).flatMap(key -> Distance.of(key.value));
  }

  RowLimit limit(Operands operands) {
    return new RowLimit(operands.hints(List.of(offset, fetch)));
  }

  String describeLimit() {
    return RexNodes.literal(offset).orElse(1) == 0 ? fetch.toString() : offset + " + " + fetch;
  }
}
