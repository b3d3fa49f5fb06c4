package org.vicinity.adapter.rule;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** A number as a sum of terms with literal factors, however the query arranges them. */
record LinearSum(List<Term> terms) {
  /** Within these factors, scaling a number neither overflows nor loses much by underflow. */
  private static final double MAX_FACTOR = 1e9;

  /** A multiple of a value that is not itself a sum. */
  record Term(double factor, RexNode value) {
    Term times(double number) {
      return new Term(factor * number, value);
    }

    /** As a DOUBLE. */
    RexNode toRex(RexBuilder rexBuilder) {
      RexNode number = RexNodes.asDouble(rexBuilder, value);
      return factor == 1
          ? number
          : rexBuilder.makeCall(
              SqlStdOperatorTable.MULTIPLY,
              number,
              rexBuilder.makeApproxLiteral(BigDecimal.valueOf(factor)));
    }
  }

  static LinearSum of(RexNode number) {
    LinearSum sum = number instanceof RexCall call && isArithmetic(call) ? of(call) : whole(number);
    return sum.terms.stream().allMatch(term -> isModest(Math.abs(term.factor)))
        ? sum
        : whole(number);
  }

  private static boolean isModest(double factor) {
    return factor >= 1 / MAX_FACTOR && factor <= MAX_FACTOR;
  }

  static LinearSum whole(RexNode number) {
    return new LinearSum(List.of(new Term(1, number)));
  }

  private static boolean isArithmetic(RexCall call) {
    return SqlTypeUtil.isNumeric(call.getType())
        && call.getOperands().stream()
            .allMatch(operand -> SqlTypeUtil.isNumeric(operand.getType()));
  }

  private static LinearSum of(RexCall call) {
    List<RexNode> operands = call.getOperands();
    if (isReal(call) && !call.isA(SqlKind.TIMES)) {
      return ofReals(call);
    }
    return switch (call.getKind()) {
      case PLUS, CHECKED_PLUS -> of(operands.get(0)).plus(of(operands.get(1)));
      case MINUS, CHECKED_MINUS -> of(operands.get(0)).minus(of(operands.get(1)));
      case MINUS_PREFIX, CHECKED_MINUS_PREFIX -> of(operands.get(0)).times(-1);
      case CAST ->
          isDouble(call) || RexUtil.isLosslessCast(call) ? of(operands.get(0)) : whole(call);
      case TIMES, CHECKED_TIMES -> {
        int literal = RexNodes.literal(operands.get(0)).isPresent() ? 0 : 1;
        OptionalDouble factor = RexNodes.literal(operands.get(literal));
        yield factor.isPresent()
                && keepsDigits(call)
                && (!isReal(call) || isReal(operands.get(1 - literal)))
            ? of(operands.get(1 - literal)).times(factor.getAsDouble())
            : whole(call);
      }
      case DIVIDE, CHECKED_DIVIDE -> {
        OptionalDouble divisor = RexNodes.literal(operands.get(1));
        yield divisor.isPresent() && isDouble(call)
            ? of(operands.get(0)).times(1 / divisor.getAsDouble())
            : whole(call);
      }
      default -> whole(call);
    };
  }

  /** One sum of REALs rounds only its result. More would lose digits that a difference needs. */
  private static LinearSum ofReals(RexCall call) {
    List<RexNode> operands = call.getOperands();
    if (!operands.stream().allMatch(LinearSum::isReal)) {
      return whole(call);
    }
    return switch (call.getKind()) {
      case PLUS -> whole(operands.get(0)).plus(whole(operands.get(1)));
      case MINUS -> whole(operands.get(0)).minus(whole(operands.get(1)));
      default -> whole(call);
    };
  }

  static boolean isReal(RexNode number) {
    return number.getType().getSqlTypeName() == SqlTypeName.REAL;
  }

  private static boolean isDouble(RexNode number) {
    return SqlTypeUtil.isApproximateNumeric(number.getType()) && !isReal(number);
  }

  /** Whether a product has room for all the decimal places of its operands. */
  static boolean keepsDigits(RexCall product) {
    return product.getType().getSqlTypeName() != SqlTypeName.DECIMAL
        || product.getType().getScale()
            >= product.getOperands().stream()
                .mapToInt(operand -> Math.max(0, operand.getType().getScale()))
                .sum();
  }

  LinearSum plus(LinearSum other) {
    return new LinearSum(Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  LinearSum minus(LinearSum other) {
    return plus(other.times(-1));
  }

  LinearSum times(double factor) {
    return new LinearSum(terms.stream().map(term -> term.times(factor)).toList());
  }

  LinearSum only(Predicate<RexNode> test) {
    return new LinearSum(terms.stream().filter(term -> test.test(term.value)).toList());
  }

  /** As a DOUBLE. There must be a term. */
  RexNode toRex(RexBuilder rexBuilder) {
    return terms.stream()
        .map(term -> term.toRex(rexBuilder))
        .reduce((sum, term) -> rexBuilder.makeCall(SqlStdOperatorTable.PLUS, sum, term))
        .orElseThrow();
  }
}
