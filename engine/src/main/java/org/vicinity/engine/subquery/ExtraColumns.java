package org.vicinity.engine.subquery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;

/**
 * Rows, which gain columns for three kinds of expression: a sub-query, a call that must be drawn
 * once for each row, and a chain of AND or OR that is too long for one Java method.
 */
final class ExtraColumns {
  /** A step of this many operators and operands compiles to well under Java's 64 KB. */
  private static final int MAX_CHAIN_NODES = 400;

  /** Calcite's simplifier takes time by the square of the number of alternatives. */
  private static final int MAX_TERMS_IN_A_STEP = 20;

  private final RexBuilder rexBuilder;
  private final Map<RexNode, RexNode> known = new HashMap<>();
  private RelNode rows;

  ExtraColumns(RelNode rows) {
    this.rows = rows;
    rexBuilder = rows.getCluster().getRexBuilder();
  }

  static boolean takes(RexCall call) {
    return call.getOperator() instanceof SubQuery
        || call.getOperator() instanceof Draw
        || isLongChain(call);
  }

  static boolean takesPartOf(RexNode expression) {
    return Trees.hasCall(expression, ExtraColumns::takes);
  }

  private static boolean isLongChain(RexCall call) {
    return (call.isA(SqlKind.AND) || call.isA(SqlKind.OR)) && call.nodeCount() > MAX_CHAIN_NODES;
  }

  /** The terms of a chain, in pieces that each fit in a step. */
  static List<List<RexNode>> pieces(List<RexNode> terms) {
    List<List<RexNode>> pieces = new ArrayList<>();
    boolean isLong = terms.stream().mapToInt(RexNode::nodeCount).sum() > MAX_CHAIN_NODES;
    int nodes = MAX_CHAIN_NODES;
    for (RexNode term : terms) {
      nodes += term.nodeCount();
      if (nodes > MAX_CHAIN_NODES || (isLong && Util.last(pieces).size() == MAX_TERMS_IN_A_STEP)) {
        pieces.add(new ArrayList<>());
        nodes = term.nodeCount();
      }
      Util.last(pieces).add(term);
    }
    return pieces;
  }

  RelNode rows() {
    return rows;
  }

  /** Restates an expression in terms of {@link #rows}, whose earlier columns stay in place. */
  RexNode hoist(RexNode expression) {
    return withoutWindows(expression).accept(new Visitor(UnaryOperator.identity()));
  }

  /** A sub-query's loop sees one row at a time, so the windows around it are computed first. */
  private RexNode withoutWindows(RexNode expression) {
    if (!RexOver.containsOver(expression) || !takesPartOf(expression)) {
      return expression;
    }
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver window) {
            if (!known.containsKey(window)) {
              known.put(window, compute(window.accept(new Visitor(UnaryOperator.identity()))));
            }
            return requireNonNull(known.get(window));
          }
        });
  }

  /** Keeps only the rows for which a condition is true. */
  void require(RexNode condition) {
    boolean isNegated = condition.isA(SqlKind.NOT);
    RexNode test =
        RexUtil.removeNullabilityCast(
            rexBuilder.getTypeFactory(),
            isNegated ? ((RexCall) condition).getOperands().get(0) : condition);
    if (test instanceof RexCall call
        && call.getOperator() instanceof SubQuery query
        && SubQueryJoin.isTest(query)) {
      List<RexNode> operands = call.getOperands().stream().map(this::hoist).toList();
      rows = new SubQueryJoin(rows, query, operands).rowsWhere(!isNegated);
    } else {
      RexNode hoisted = hoist(condition);
      rows = Trees.filter(rows, List.of(hoisted));
    }
  }

  private RexNode compute(RexNode value) {
    rows =
        Fence.above(
            LogicalProject.create(
                rows,
                List.of(),
                Trees.concat(Trees.columns(rows), List.of(value)),
                (List<String>) null,
                Set.of()));
    return Util.last(Trees.columns(rows));
  }

  private final class Visitor extends RexShuttle {
    /** Makes a condition false for the rows whose evaluation does not get to this place. */
    private final UnaryOperator<RexNode> ifReached;

    Visitor(UnaryOperator<RexNode> ifReached) {
      this.ifReached = ifReached;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      RexNode earlier = takes(call) ? known.get(call) : null;
      if (earlier != null) {
        return earlier;
      } else if (call.getOperator() instanceof SubQuery query) {
        return subQuery(call, query);
      } else if (call.getOperator() instanceof Draw) {
        RexNode column = compute(call.getOperands().get(0).accept(this));
        known.put(call, column);
        return column;
      } else if (isLongChain(call)) {
        return longChain(call);
      }
      return call.isA(SqlKind.CASE) || call.isA(SqlKind.AND) || call.isA(SqlKind.OR)
          ? inOrder(call)
          : super.visitCall(call);
    }

    private RexNode subQuery(RexCall call, SubQuery query) {
      List<RexNode> operands = visitList(call.getOperands());
      SubQueryJoin.Valued result =
          new SubQueryJoin(rows, query, operands).value(call.getType(), reached());
      rows = result.rows();
      if (result.isOfEveryRow()) {
        known.put(call, result.value());
      }
      return result.value();
    }

    private RexNode reached() {
      return ifReached.apply(rexBuilder.makeLiteral(true));
    }

    private RexNode longChain(RexCall chain) {
      List<RexNode> soFar = List.of();
      for (List<RexNode> piece : pieces(chain.getOperands())) {
        List<RexNode> terms = Trees.concat(soFar, visitList(piece));
        RexNode value =
            terms.size() == 1 ? terms.get(0) : rexBuilder.makeCall(chain.getOperator(), terms);
        soFar = List.of(compute(ifReached.apply(value)));
      }
      return Trees.typed(rexBuilder, chain.getType(), soFar.get(0));
    }

    /** A call whose earlier operands decide whether the later ones are needed. */
    private RexNode inOrder(RexCall call) {
      List<RexNode> operands = new ArrayList<>();
      for (RexNode operand : call.getOperands()) {
        int count = operands.size();
        operands.add(
            operand.accept(
                new Visitor(
                    inner ->
                        ifReached.apply(
                            after(call.getKind(), operands.subList(0, count), inner)))));
      }
      return operands.equals(call.getOperands())
          ? call
          : RexUtil.flatten(rexBuilder, call.clone(call.getType(), operands));
    }

    /** A condition that is false wherever the earlier operands of a call settle it. */
    private RexNode after(SqlKind kind, List<RexNode> earlier, RexNode condition) {
      RexNode no = rexBuilder.makeLiteral(false);
      List<RexNode> cases = new ArrayList<>();
      for (int i = 0; i < earlier.size(); i += kind == SqlKind.CASE ? 2 : 1) {
        RexNode test = earlier.get(i);
        boolean leadsHere = kind == SqlKind.CASE && i == earlier.size() - 1;
        cases.add(
            rexBuilder.makeCall(
                leadsHere
                    ? SqlStdOperatorTable.IS_NOT_TRUE
                    : kind == SqlKind.AND
                        ? SqlStdOperatorTable.IS_FALSE
                        : SqlStdOperatorTable.IS_TRUE,
                test));
        cases.add(no);
      }
      cases.add(condition);
      return earlier.isEmpty() ? condition : rexBuilder.makeCall(SqlStdOperatorTable.CASE, cases);
    }
  }
}
