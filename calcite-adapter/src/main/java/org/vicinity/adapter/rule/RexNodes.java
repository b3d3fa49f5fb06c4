package org.vicinity.adapter.rule;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.util.ImmutableBitSet;
import org.vicinity.adapter.codegen.PureFunction;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.spatial.SpatialLibrary;

/** Small questions about, and changes to, scalar expressions. */
final class RexNodes {
  private RexNodes() {}

  static ImmutableBitSet columns(RexNode expression) {
    return RelOptUtil.InputFinder.bits(expression);
  }

  static ImmutableBitSet columns(List<RexNode> expressions) {
    return RelOptUtil.InputFinder.bits(expressions, null);
  }

  static RexNode replaceColumns(RexNode expression, Function<RexInputRef, RexNode> replacer) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return replacer.apply(column);
          }
        });
  }

  /** Refers each column to its position in a list of columns. */
  static RexNode renumber(RexNode expression, List<Integer> layout) {
    return replaceColumns(
        expression, column -> new RexInputRef(layout.indexOf(column.getIndex()), column.getType()));
  }

  static List<RexNode> renumber(List<RexNode> expressions, List<Integer> layout) {
    return expressions.stream().map(expression -> renumber(expression, layout)).toList();
  }

  static boolean contains(RexNode expression, Predicate<RexNode> test) {
    return test.test(expression)
        || (expression instanceof RexCall call
            && call.getOperands().stream().anyMatch(operand -> contains(operand, test)))
        || (expression instanceof RexOver over
            && over.getWindow().orderKeys.stream().anyMatch(key -> contains(key.left, test)));
  }

  /** The name of the spatial function that an expression calls, or "". */
  static String spatialName(RexNode expression) {
    return SpatialLibrary.methodOf(expression).map(Method::getName).orElse("");
  }

  /** The first operand, if the expression is a call of the built-in function with this name. */
  static Optional<RexNode> operandOf(String function, RexNode expression) {
    return expression instanceof RexCall call
            && call.getOperator().getName().equals(function)
            && (call.getOperator() instanceof PureFunction
                || !(call.getOperator() instanceof SqlUserDefinedFunction))
        ? Optional.of(call.getOperands().get(0))
        : Optional.empty();
  }

  /** Whether a value may differ from one row of a statement to the next. */
  static boolean varies(RexNode value) {
    return !columns(value).isEmpty() || RexUtil.containsCorrelation(value);
  }

  /** Whether a row's columns alone decide a value, in every statement. */
  static boolean isOfRowAlone(RexNode expression) {
    return Volatility.isRepeatable(expression)
        && !RexUtil.containsCorrelation(expression)
        && !contains(expression, RexDynamicParam.class::isInstance);
  }

  static RexNode withoutWidening(RexNode expression) {
    return RexUtil.isLosslessCast(expression)
        ? withoutWidening(((RexCall) expression).getOperands().get(0))
        : expression;
  }

  static RexNode asDouble(RexBuilder rexBuilder, RexNode number) {
    if (number.getType().getSqlTypeName() == SqlTypeName.DOUBLE) {
      return number;
    }
    RelDataTypeFactory types = rexBuilder.getTypeFactory();
    return rexBuilder.makeCast(
        types.createTypeWithNullability(
            types.createSqlType(SqlTypeName.DOUBLE), number.getType().isNullable()),
        number);
  }

  static RexNode infinity(RexBuilder rexBuilder) {
    return rexBuilder.makeApproxLiteral(
        (Double) Double.POSITIVE_INFINITY,
        rexBuilder.getTypeFactory().createSqlType(SqlTypeName.DOUBLE));
  }

  /** The value of a numeric literal, or of casts and arithmetic on such. */
  static OptionalDouble constant(RelOptCluster cluster, RexNode expression) {
    if (expression instanceof RexCall
        && columns(expression).isEmpty()
        && isOfRowAlone(expression)) {
      List<RexNode> reduced = new ArrayList<>();
      requireNonNullElse(cluster.getPlanner().getExecutor(), RexUtil.EXECUTOR)
          .reduce(cluster.getRexBuilder(), List.of(expression), reduced);
      return literal(reduced.get(0));
    }
    return literal(expression);
  }

  static OptionalDouble literal(RexNode expression) {
    boolean isWidened =
        expression.isA(SqlKind.CAST) && expression.getType().getSqlTypeName() == SqlTypeName.DOUBLE;
    return (isWidened ? ((RexCall) expression).getOperands().get(0) : expression)
                instanceof RexLiteral literal
            && literal.getValue() instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }
}
