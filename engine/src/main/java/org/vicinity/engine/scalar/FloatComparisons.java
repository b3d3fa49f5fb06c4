package org.vicinity.engine.scalar;

import org.apache.calcite.linq4j.tree.BinaryExpression;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.linq4j.tree.Shuttle;
import org.apache.calcite.linq4j.tree.Types;

/**
 * Has generated code compare floating-point numbers as they sort: NaN equals itself, and is greater
 * than every number. Calcite's simplifier counts on that when it turns {@code NOT a < b} into
 * {@code a >= b}.
 */
public final class FloatComparisons extends Shuttle {
  FloatComparisons() {}

  @Override
  public Expression visit(BinaryExpression original, Expression left, Expression right) {
    if (!(isNumber(left) && isNumber(right) && (isFloating(left) || isFloating(right)))) {
      return super.visit(original, left, right);
    }
    return switch (original.nodeType) {
      case Equal -> call("isEqual", left, right);
      case NotEqual -> Expressions.not(call("isEqual", left, right));
      case LessThanOrEqual -> call("isAtMost", left, right);
      case GreaterThanOrEqual -> call("isAtMost", right, left);
      case LessThan -> Expressions.not(call("isAtMost", right, left));
      case GreaterThan -> Expressions.not(call("isAtMost", left, right));
      default -> super.visit(original, left, right);
    };
  }

  private static boolean isFloating(Expression value) {
    Primitive primitive = Primitive.ofBoxOr(value.getType());
    return primitive == Primitive.DOUBLE || primitive == Primitive.FLOAT;
  }

  /** A test for NULL is a comparison too. */
  private static boolean isNumber(Expression value) {
    return Primitive.ofBoxOr(value.getType()) != null && !Expressions.isConstantNull(value);
  }

  private static Expression call(String method, Expression left, Expression right) {
    return Expressions.call(
        Types.lookupMethod(FloatComparisons.class, method, double.class, double.class),
        left,
        right);
  }

  public static boolean isEqual(double a, double b) {
    return a == b || (Double.isNaN(a) && Double.isNaN(b));
  }

  public static boolean isAtMost(double a, double b) {
    return a <= b || Double.isNaN(b);
  }
}
