package org.vicinity.adapter.codegen;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/** Copies columns, parameters and literals, which spares short statements the compiler's time. */
final class DirectProgram implements RowProgram {
  private interface Term {
    @Nullable Object value(Execution execution, @Nullable Object[] row);
  }

  private final Term[] terms;

  private DirectProgram(Term[] terms) {
    this.terms = terms;
  }

  /** Empty if an expression computes something. */
  static Optional<RowProgram> of(List<? extends RexNode> expressions) {
    Term[] terms = new Term[expressions.size()];
    for (int i = 0; i < terms.length; i++) {
      Term term = term(expressions.get(i));
      if (term == null) {
        return Optional.empty();
      }
      terms[i] = term;
    }
    return Optional.of(new DirectProgram(terms));
  }

  @Override
  public @Nullable Object[] apply(Execution execution, @Nullable Object[] row) {
    @Nullable Object[] values = new Object[terms.length];
    for (int i = 0; i < terms.length; i++) {
      values[i] = terms[i].value(execution, row);
    }
    return values;
  }

  private static @Nullable Term term(RexNode expression) {
    if (expression instanceof RexInputRef column) {
      int index = column.getIndex();
      return (execution, row) -> row[index];
    } else if (expression instanceof RexDynamicParam parameter) {
      int index = parameter.getIndex();
      return (execution, row) -> execution.parameter(index);
    } else if (expression instanceof RexLiteral literal) {
      Class<?> form =
          switch (literal.getType().getSqlTypeName()) {
            case BOOLEAN -> Boolean.class;
            case INTEGER -> Integer.class;
            case BIGINT -> Long.class;
            case DECIMAL -> BigDecimal.class;
            case DOUBLE -> Double.class;
            case CHAR, VARCHAR -> String.class;
            default -> null;
          };
      if (form != null) {
        Object value = literal.getValueAs(form);
        return (execution, row) -> value;
      }
    }
    return null;
  }
}
