package org.vicinity.adapter.codegen;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.BlockStatement;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.ParameterExpression;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.vicinity.adapter.runtime.Execution;

/** Compiles a row program with Calcite's translator, so that it means what a query's would. */
final class GeneratedProgram {
  private GeneratedProgram() {}

  static RowProgram compile(
      RexBuilder rexBuilder,
      RelDataType inputType,
      RexNode condition,
      List<? extends RexNode> expressions) {
    JavaTypeFactory types = (JavaTypeFactory) rexBuilder.getTypeFactory();
    ParameterExpression execution = Expressions.parameter(Execution.class, DataContext.ROOT.name);
    ParameterExpression row = Expressions.parameter(Object[].class, "row");
    PhysType input = PhysTypeImpl.of(types, inputType, JavaRowFormat.ARRAY, false);
    var columns = new RexToLixTranslator.InputGetterImpl(row, input);

    BlockBuilder body = new BlockBuilder();
    // A term at a time, so that "n <> 0 AND 1 / n > 2" never divides by zero.
    for (RexNode term : RelOptUtil.conjunctions(condition)) {
      RexProgram test =
          RexProgram.create(inputType, List.of(), term, (List<String>) null, rexBuilder);
      Expression passes =
          RexToLixTranslator.translateCondition(
              test, types, body, columns, name -> columns, SqlConformanceEnum.LENIENT);
      body.add(
          Expressions.ifThen(
              Expressions.not(passes), Expressions.return_(null, Expressions.constant(null))));
    }
    RexProgram program =
        RexProgram.create(inputType, expressions, null, (List<String>) null, rexBuilder);
    List<Expression> values =
        RexToLixTranslator.translateProjects(
            program,
            types,
            SqlConformanceEnum.LENIENT,
            body,
            null,
            null,
            DataContext.ROOT,
            columns,
            null);
    body.add(Expressions.return_(null, Expressions.newArrayInit(Object.class, values)));

    // As an anonymous class, whose constants Calcite lifts out of the per-row method.
    BlockBuilder factory = new BlockBuilder();
    factory.add(
        Expressions.return_(
            null,
            Expressions.new_(
                RowProgram.class,
                List.of(),
                List.of(
                    Expressions.methodDecl(
                        Modifier.PUBLIC,
                        Object[].class,
                        "apply",
                        List.of(execution, row),
                        body.toBlock())))));
    BlockStatement code =
        rexBuilder instanceof CodeRewriter rewriter
            ? rewriter.rewrite(factory.toBlock())
            : factory.toBlock();
    return instantiate("public Object get() " + Expressions.toString(code));
  }

  private static RowProgram instantiate(String supplierBody) {
    ClassBodyEvaluator compiler = new ClassBodyEvaluator();
    compiler.setParentClassLoader(RowProgram.class.getClassLoader());
    compiler.setImplementedInterfaces(new Class<?>[] {Supplier.class});
    try {
      compiler.cook(supplierBody);
      return (RowProgram) ((Supplier<?>) compiler.getClazz().getConstructor().newInstance()).get();
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot compile an expression", e);
    }
  }
}
