package org.vicinity.adapter.rule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.Signature;
import org.vicinity.adapter.rel.FunctionScan;
import org.vicinity.adapter.rel.Narrowing;
import org.vicinity.adapter.rel.Operands;
import org.vicinity.adapter.rel.RowLimit;

/**
 * Narrows a table function's search by the filter and the LIMIT around it. A bound moves inside
 * only if the rows that pass it are a prefix of the function's order, or are not numbered; so each
 * keeps its {@code seq}.
 */
final class FunctionBounds {
  /** The order of the rows of each function that has a {@code k}. */
  private static final Map<String, List<String>> ORDERS =
      Map.of(
          "TOP_K_TRIANGLES", List.of("perimeter", "id1", "id2", "id3"),
          "KNN_CT", List.of("distance", "node"),
          "NEAREST_POINTS", List.of("distance", "id"));

  /** A bound on a result column, and the bound on an argument that follows from it. */
  private record Implication(
      String column, boolean upper, String argument, DoubleUnaryOperator convert) {
    static Implication atMost(String column, String argument) {
      return new Implication(column, true, argument, bound -> bound);
    }
  }

  private static final Implication SEQ = Implication.atMost("seq", "k");

  /** No side is longer than half its perimeter, but for rounding, which is worst on the sphere. */
  private static final Implication PERIMETER =
      new Implication("perimeter", true, "radius", perimeter -> perimeter / 2 * (1 + 1e-6) + 1e-6);

  private static final Map<String, List<Implication>> IMPLICATIONS =
      Map.of(
          "TOP_K_TRIANGLES", List.of(SEQ, PERIMETER),
          "KNN_CT", List.of(SEQ, Implication.atMost("distance", "max_distance")),
          "NEAREST_POINTS", List.of(SEQ, Implication.atMost("distance", "max_distance")),
          "NEIGHBORS", List.of(Implication.atMost("distance", "radius")),
          "COLOCATIONS",
              List.of(
                  Implication.atMost("size", "max_size"),
                  new Implication("participation_index", false, "min_prevalence", share -> share)));

  private final JoinBlock block;

  private final Signature signature;
  private final List<Narrowing> narrowings = new ArrayList<>();

  private FunctionBounds(JoinBlock block, FunctionScan scan) {
    this.block = block;

    this.signature = scan.definition().signature();
  }

  /** For a block whose one table is a call. Empty unless something narrows it. */
  static Optional<RelNode> plan(
      FunctionScan scan, JoinBlock block, @Nullable Demand demand, RelDataType rowType) {
    if (!IMPLICATIONS.containsKey(scan.definition().signature().name()) || hasWindow(scan)) {
      return Optional.empty();
    }
    FunctionBounds bounds = new FunctionBounds(block, scan);
    boolean keepsPrefix = true;
    for (RexNode condition : block.conditions()) {
      keepsPrefix &= bounds.narrowBy(condition) && Comparison.isPlain(condition);
    }
    if (demand != null && demand.isLimit() && keepsPrefix && bounds.isInOwnOrder(demand)) {
      bounds.narrowBy(demand);
    }
    if (bounds.narrowings.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(block.over(scan.narrowedBy(bounds.narrowings), rowType));
  }

  /** A window's monitor serves one k and radius, and already holds its answer. */
  private static boolean hasWindow(FunctionScan scan) {
    return scan.definition().arguments().keySet().stream()
        .anyMatch(parameter -> Set.of("last_n", "last_seconds").contains(parameter.name()));
  }

  /** Returns whether the condition bounds anything. */
  private boolean narrowBy(RexNode condition) {
    int before = narrowings.size();
    for (Comparison comparison : Comparison.impliedBy(condition, block.rexBuilder())) {
      for (Implication implication : requireNonNull(IMPLICATIONS.get(signature.name()))) {
        RexNode subject = implication.upper ? comparison.lesser() : comparison.greater();
        RexNode bound = implication.upper ? comparison.greater() : comparison.lesser();
        if (nameOf(subject).equals(implication.column)
            && RexNodes.columns(bound).isEmpty()
            && SqlTypeUtil.isNumeric(bound.getType())) {
          narrowings.add(narrowing(implication, bound, comparison.strict() && isWhole(subject)));
        }
      }
    }
    return narrowings.size() > before;
  }

  private static boolean isWhole(RexNode column) {
    return SqlTypeUtil.isIntType(column.getType());
  }

  private Narrowing narrowing(Implication implication, RexNode bound, boolean excludesBound) {
    Operands operands = new Operands(block.rexBuilder());
    Operands.Hints value = operands.hints(List.of(RexNodes.asDouble(block.rexBuilder(), bound)));
    return new Narrowing(
        signature.parameter(implication.argument).orElseThrow(),
        implication.equals(PERIMETER) ? bound + " / 2" : bound + (excludesBound ? " - 1" : ""),
        operands.list(),
        execution -> {
          @Nullable Object[] values = value.evaluate(execution);
          return values != null && values[0] instanceof Double given
              ? OptionalDouble.of(
                  implication.convert.applyAsDouble(excludesBound ? Math.ceil(given) - 1 : given))
              : OptionalDouble.empty();
        });
  }

  private void narrowBy(Demand demand) {
    Operands operands = new Operands(block.rexBuilder());
    RowLimit limit = demand.limit(operands);
    narrowings.add(
        Narrowing.ofLimit(
            signature.parameter("k").orElseThrow(),
            demand.describeLimit(),
            operands.list(),
            limit));
  }

  /** Whether sorting the function's rows by these keys leaves them as they are. */
  private boolean isInOwnOrder(Demand demand) {
    List<String> order = ORDERS.get(signature.name());
    if (order == null) {
      return false;
    }
    for (int i = 0; i < Math.min(order.size(), demand.keys().size()); i++) {
      Demand.Key key = demand.keys().get(i);
      String name = key.ascending() ? nameOf(key.value()) : "";
      if (!name.equals(order.get(i))) {
        return name.equals("seq");
      }
    }
    return true;
  }

  /** The result column that an expression is, or "". */
  private String nameOf(RexNode expression) {
    return RexNodes.withoutWidening(expression) instanceof RexInputRef column
        ? signature.result().get(column.getIndex()).name()
        : "";
  }
}
