package org.vicinity.engine.window;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.aggregate.SortKey;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Converts a validated OVER as it is written. Calcite would expand AVG and STDDEV into sums, and
 * infer each type anew.
 */
public final class OverConverter {
  private final SqlRexContext context;
  private final SqlValidatorScope scope;

  public OverConverter(SqlRexContext context, SqlValidatorScope scope) {
    this.context = context;
    this.scope = scope;
  }

  public RexNode convert(SqlCall over) {
    RelDataType type = context.getValidator().deriveType(scope, over);
    SqlCall call = over.operand(0);
    if (!(call.getOperator() instanceof WindowedFunction windowed)) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED, call.getOperator().getName() + " cannot stand before OVER");
    }
    SqlWindow window = context.getValidator().resolveWindow(over.operand(1), scope);
    SqlAggFunction function = windowed.function;
    RexBuilder rexBuilder = context.getRexBuilder();
    List<RexNode> operands =
        new ArrayList<>(call.getOperandList().stream().map(this::expression).toList());
    if (function.getKind() == SqlKind.LAG || function.getKind() == SqlKind.LEAD) {
      // The value, and the default.
      for (int i = 0; i < operands.size(); i += 2) {
        operands.set(i, rexBuilder.ensureType(type, operands.get(i), true));
      }
    }
    boolean isFramed = function.allowsFraming() && window.getLowerBound() != null;
    return rexBuilder.makeOver(
        call.getParserPosition(),
        type,
        // Rules know the plain functions.
        windowed.isFiltered || !windowed.order.isEmpty() ? windowed : function,
        operands,
        window.getPartitionList().stream().map(this::expression).toList(),
        window.getOrderList().stream().map(this::sortKey).collect(ImmutableList.toImmutableList()),
        isFramed ? bound(window.getLowerBound()) : RexWindowBounds.UNBOUNDED_PRECEDING,
        isFramed ? bound(window.getUpperBound()) : RexWindowBounds.CURRENT_ROW,
        isFramed
            ? RexWindowExclusion.create(window.getExclude())
            : RexWindowExclusion.EXCLUDE_NO_OTHER,
        isFramed ? window.isRows() : function.getKind() == SqlKind.ROW_NUMBER,
        !isFramed || window.isAllowPartial(),
        false,
        isDistinct(call) || function.equals(SqlStdOperatorTable.APPROX_COUNT_DISTINCT),
        windowed.ignoresNulls);
  }

  private static boolean isDistinct(SqlCall call) {
    SqlLiteral quantifier = call.getFunctionQuantifier();
    return quantifier != null && quantifier.getValue() == SqlSelectKeyword.DISTINCT;
  }

  private RexNode expression(SqlNode node) {
    context.getValidator().deriveType(scope, node);
    return context.convertExpression(node);
  }

  private RexFieldCollation sortKey(SqlNode item) {
    SortKey key = SortKey.of(item);
    Set<SqlKind> flags = EnumSet.noneOf(SqlKind.class);
    if (key.isDescending()) {
      flags.add(SqlKind.DESCENDING);
    }
    if (key.hasNullsFirst() != key.isDescending()) {
      flags.add(key.hasNullsFirst() ? SqlKind.NULLS_FIRST : SqlKind.NULLS_LAST);
    }
    return new RexFieldCollation(expression(key.value()), flags);
  }

  private RexWindowBound bound(@Nullable SqlNode bound) {
    if (bound instanceof SqlCall distance) {
      RexNode offset = expression(distance.operand(0));
      return bound.getKind() == SqlKind.PRECEDING
          ? RexWindowBounds.preceding(offset)
          : RexWindowBounds.following(offset);
    }
    return RexWindowBounds.create(requireNonNull(bound), null);
  }
}
