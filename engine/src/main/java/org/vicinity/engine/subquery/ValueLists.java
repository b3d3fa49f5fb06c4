package org.vicinity.engine.subquery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.codegen.Constants;

/**
 * Makes an IN sub-query on {@link ConstantRows} of many terms such as {@code x = 1 OR x = 2}, which
 * is also how a list after IN arrives. The values are then hashed, and need no code.
 */
public final class ValueLists extends RexShuttle {
  static final int MIN_VALUES = 20;

  /** OR, under a name that Calcite does not know. */
  private static final SqlOperator HIDDEN_OR = new SqlSpecialOperator("$OR", SqlKind.OTHER);

  /** What terms must share to be rows of one list. */
  private record Shape(List<RexNode> subjects, List<SqlTypeName> valueTypes) {}

  /** That each of some subjects equals its constant. */
  private record Term(RexNode whole, List<RexNode> subjects, List<RexNode> values) {
    static Term of(RexNode whole) {
      Term term = new Term(whole, new ArrayList<>(), new ArrayList<>());
      for (RexNode part : RelOptUtil.conjunctions(whole)) {
        if (!(part instanceof RexCall equality
            && part.isA(SqlKind.EQUALS)
            && isValue(equality.getOperands().get(1)))) {
          return new Term(whole, List.of(), List.of());
        }
        term.subjects.add(equality.getOperands().get(0));
        term.values.add(equality.getOperands().get(1));
      }
      return term;
    }

    private static boolean isValue(RexNode node) {
      return Constants.needsNoCode(node) && KeyEquality.canHash(node.getType());
    }

    Shape shape() {
      return new Shape(
          subjects, values.stream().map(value -> value.getType().getSqlTypeName()).toList());
    }
  }

  private final RelOptCluster cluster;

  ValueLists(RelOptCluster cluster) {
    this.cluster = cluster;
  }

  /**
   * Keeps long chains of OR from Calcite's simplifier, which compares each term with all others.
   */
  public static RexNode hideLongChains(RexBuilder rexBuilder, RexNode expression) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            if (!call.isA(SqlKind.OR)) {
              return call.isA(SqlKind.NOT) || call.isA(SqlKind.CAST) ? super.visitCall(call) : call;
            }
            List<RexNode> terms =
                call.getOperands().stream()
                    .flatMap(
                        term ->
                            isHidden(term)
                                ? ((RexCall) term).getOperands().stream()
                                : Stream.of(term))
                    .toList();
            return terms.size() < MIN_VALUES
                ? call
                : rexBuilder.makeCall(call.getType(), HIDDEN_OR, terms);
          }
        });
  }

  private static boolean isHidden(RexNode node) {
    return node instanceof RexCall call && call.getOperator().equals(HIDDEN_OR);
  }

  @Override
  public RexNode visitCall(RexCall call) {
    if (!isHidden(call)) {
      return super.visitCall(call);
    }
    Map<Shape, List<Term>> lists =
        visitList(call.getOperands()).stream()
            .map(Term::of)
            .collect(Collectors.groupingBy(Term::shape, LinkedHashMap::new, Collectors.toList()));
    List<RexNode> alternatives = new ArrayList<>();
    lists.forEach(
        (shape, terms) -> {
          if (shape.subjects.isEmpty() || terms.size() < MIN_VALUES) {
            terms.forEach(term -> alternatives.add(term.whole));
          } else {
            alternatives.add(SubQuery.in(shape.subjects, rowsOf(terms)));
          }
        });
    return Trees.typed(
        cluster.getRexBuilder(),
        call.getType(),
        RexUtil.composeDisjunction(cluster.getRexBuilder(), alternatives));
  }

  private RelNode rowsOf(List<Term> terms) {
    RelDataTypeFactory types = cluster.getTypeFactory();
    RelDataTypeFactory.Builder rowType = types.builder();
    for (int i = 0; i < terms.get(0).values.size(); i++) {
      int column = i;
      rowType.add(
          "value" + column,
          requireNonNull(
              types.leastRestrictive(
                  terms.stream()
                      .map(term -> term.values.get(column).getType())
                      .distinct()
                      .toList())));
    }
    return new ConstantRows(
        cluster, rowType.build(), terms.stream().flatMap(term -> term.values.stream()).toList());
  }
}
