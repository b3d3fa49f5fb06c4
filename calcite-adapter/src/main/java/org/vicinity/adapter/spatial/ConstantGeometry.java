package org.vicinity.adapter.spatial;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.linq4j.function.Deterministic;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Holds a geometry that generated code makes of constants, so that it is not made again for each
 * row. It cannot be a literal of the plan, which Calcite would round.
 */
public final class ConstantGeometry {
  private volatile @Nullable Geometry value;

  private ConstantGeometry() {}

  /**
   * The code of a call, made to run only for the first row that needs it if the call is constant.
   */
  static Expression once(RexCall call, Expression code, RexToLixTranslator translator) {
    Hasher digest = Hashing.sha256().newHasher();
    if (!isConstant(call, translator, digest)) {
      return code;
    }
    Expression holder =
        Expressions.call(
            ConstantGeometry.class, "named", Expressions.constant(digest.hash().toString()));
    Expression held = Expressions.call(holder, "get");
    return Expressions.condition(
        Expressions.notEqual(held, Expressions.constant(null)),
        held,
        Expressions.call(holder, "keep", code));
  }

  private static boolean isConstant(
      RexNode reference, RexToLixTranslator translator, Hasher digest) {
    RexNode node = translator.deref(reference);
    if (!(node instanceof RexCall call)) {
      digest.putUnencodedChars(node + ",");
      return node instanceof RexLiteral;
    }
    digest.putUnencodedChars(
        "%s:%s/%d,".formatted(call.getOperator(), call.getType(), call.operandCount()));
    return (call.isA(SqlKind.CAST)
            || call.isA(SqlKind.BINARY_ARITHMETIC)
            || SpatialLibrary.methodOf(call).isPresent())
        && call.getOperands().stream().allMatch(operand -> isConstant(operand, translator, digest));
  }

  /** Calcite lifts a deterministic call on constants into a field, one for each name. */
  @Deterministic
  public static ConstantGeometry named(String name) {
    return new ConstantGeometry();
  }

  public @Nullable Geometry get() {
    return value;
  }

  public @Nullable Geometry keep(@Nullable Geometry made) {
    value = made;
    return made;
  }
}
