package org.vicinity.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexExecutable;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgramBuilder;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.engine.scalar.GuardedCode;

/** Evaluates constant expressions while planning, except where a literal would lose something. */
final class ConstantFolder implements RexExecutor {
  /** Longer text would swell the plan, which is cached. */
  private static final int MAX_TEXT_LENGTH = 10_000;

  @Override
  public void reduce(RexBuilder rexBuilder, List<RexNode> expressions, List<RexNode> reduced) {
    for (RexNode expression : expressions) {
      boolean folds = hasExactLiteral(expression.getType()) && Volatility.isRepeatable(expression);
      reduced.add(folds ? fold(rexBuilder, expression) : expression);
    }
  }

  private static RexNode fold(RexBuilder rexBuilder, RexNode expression) {
    CurrentControl.poll();
    try {
      RexExecutable code = new RexExecutable(source(rexBuilder, expression), "a constant");
      code.setDataContext(DataContexts.EMPTY);
      Object value = requireNonNull(code.execute())[0];
      return value instanceof String text && text.length() > MAX_TEXT_LENGTH
          ? expression
          : rexBuilder.makeLiteral(value, expression.getType(), true);
    } catch (RuntimeException e) {
      // The expression fails again if a row needs it, and perhaps none does.
      CurrentControl.poll();
      return expression;
    }
  }

  /** Code like that of Calcite's own executor, but guarded as a query's is. */
  private static String source(RexBuilder rexBuilder, RexNode expression) {
    JavaTypeFactory types = (JavaTypeFactory) rexBuilder.getTypeFactory();
    RexProgramBuilder program = new RexProgramBuilder(types.builder().build(), rexBuilder);
    program.addProject(expression, "value");
    BlockBuilder body = new BlockBuilder();
    List<Expression> values =
        RexToLixTranslator.translateProjects(
            program.getProgram(),
            types,
            SqlConformanceEnum.DEFAULT,
            body,
            null,
            null,
            DataContext.ROOT,
            (block, index, type) -> {
              throw new UnsupportedOperationException("A constant reads no row");
            },
            null);
    body.add(Expressions.return_(null, Expressions.newArrayInit(Object.class, values)));
    return "public Object apply(Object context) { final %1$s root = (%1$s) context; %2$s }"
        .formatted(
            DataContext.class.getName(), Expressions.toString(GuardedCode.of(body.toBlock())));
  }

  /** A geometry literal is compiled from rounded text, and a point must keep every bit. */
  private static boolean hasExactLiteral(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        || SqlTypeUtil.isBoolean(type)
        || SqlTypeUtil.isCharacter(type)
        || SqlTypeUtil.isDatetime(type);
  }
}
