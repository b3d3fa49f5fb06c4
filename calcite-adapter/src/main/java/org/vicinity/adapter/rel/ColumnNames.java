package org.vicinity.adapter.rel;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** Prints expressions with columns' names in place of their numbers. */
public final class ColumnNames {
  private ColumnNames() {}

  public static String show(RexNode expression, RelDataType rowType) {
    RexShuttle naming =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return new Named(ref, rowType.getFieldNames().get(ref.getIndex()));
          }
        };
    return withoutCharsets(expression.accept(naming).toString());
  }

  /** All text is Unicode, so saying so at every literal only clutters a plan. */
  public static String withoutCharsets(String plan) {
    return plan.replace("_UTF-8'", "'").replace(" CHARACTER SET \"UTF-8\"", "");
  }

  private static final class Named extends RexInputRef {
    Named(RexInputRef ref, String name) {
      super(ref.getIndex(), ref.getType());
      digest = name;
    }
  }

  public static String show(List<RexNode> expressions, RelDataType rowType) {
    return expressions.stream().map(part -> show(part, rowType)).collect(Collectors.joining(", "));
  }
}
