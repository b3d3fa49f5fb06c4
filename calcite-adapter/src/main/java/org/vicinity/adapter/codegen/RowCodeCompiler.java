package org.vicinity.adapter.codegen;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.primitives.Primitives;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.BlockStatement;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.ExpressionType;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.MemberDeclaration;
import org.apache.calcite.linq4j.tree.ParameterExpression;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.spatial.PointDistances;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.column.ValueKind;

/** Compiles expressions with Calcite's translator, so that they mean what a query's would. */
final class RowCodeCompiler extends RexShuttle {
  private static final ParameterExpression FRAME = Expressions.parameter(Frame.class, "frame");
  private static final ParameterExpression ROW = Expressions.parameter(int.class, "row");

  private static final int MAX_CACHED_CHARACTERS = 1 << 20;

  /**
   * By source text. Statements that differ in one filter share the rest of their code, which the
   * JVM has by then optimised.
   */
  private static final Cache<String, Supplier<RowCode>> CLASSES =
      Caffeine.newBuilder()
          .maximumWeight(MAX_CACHED_CHARACTERS)
          .<String, Supplier<RowCode>>weigher((source, code) -> source.length())
          .softValues()
          .executor(Runnable::run)
          .build();

  private final RexBuilder rexBuilder;
  private final JavaTypeFactory types;

  /** The columns that the expressions read. Two references to one may differ in their types. */
  private final List<Map.Entry<Integer, RelDataType>> inputs = new ArrayList<>();

  private RowCodeCompiler(RexBuilder rexBuilder) {
    this.rexBuilder = rexBuilder;
    this.types = (JavaTypeFactory) rexBuilder.getTypeFactory();
  }

  static Supplier<RowCode> compile(RexBuilder rexBuilder, RexNode condition, List<RexNode> values) {
    RowCodeCompiler compiler = new RowCodeCompiler(rexBuilder);
    String source =
        Expressions.toString(
            compiler.factoryOf(compiler.body(compiler.apply(condition), compiler.apply(values))));
    // Compiled outside the cache's locks, so that no statement waits for another's code.
    Supplier<RowCode> code = CLASSES.getIfPresent(source);
    if (code == null) {
      code = load(source);
      CLASSES.put(source, code);
    }
    return code;
  }

  @Override
  public RexNode visitInputRef(RexInputRef column) {
    Map.Entry<Integer, RelDataType> input = Map.entry(column.getIndex(), column.getType());
    if (!inputs.contains(input)) {
      inputs.add(input);
    }
    return new RexInputRef(inputs.indexOf(input), column.getType());
  }

  @Override
  public RexNode visitCall(RexCall call) {
    return PointDistances.fuse((RexCall) super.visitCall(call), rexBuilder);
  }

  private BlockStatement body(RexNode condition, List<RexNode> values) {
    RelDataType inputType = rowTypeOf(inputs.stream().map(Map.Entry::getValue).toList());
    PhysType input = PhysTypeImpl.of(types, inputType, JavaRowFormat.ARRAY, false);
    RexToLixTranslator.InputGetter columns =
        (block, index, wanted) -> {
          Expression value =
              block.append("column", read(inputs.get(index), input.fieldClass(index)));
          return wanted == null ? value : EnumUtils.convert(value, wanted);
        };
    BlockBuilder body = new BlockBuilder();
    // A term at a time, so that "n <> 0 AND 1 / n > 2" never divides by zero.
    for (RexNode term : RelOptUtil.conjunctions(condition)) {
      RexProgram test =
          RexProgram.create(inputType, List.of(), term, (List<String>) null, rexBuilder);
      Expression passes =
          RexToLixTranslator.translateCondition(
              test, types, body, columns, name -> columns, SqlConformanceEnum.LENIENT);
      // A call, since after an "if (true) return" the rest would be unreachable and not compile.
      Expression fails =
          Expressions.call(Boolean.class, "logicalXor", passes, Expressions.constant(true));
      body.add(Expressions.ifThen(fails, Expressions.return_(null, Expressions.constant(false))));
    }
    RexProgram program =
        RexProgram.create(inputType, values, null, (List<String>) null, rexBuilder);
    PhysType output =
        PhysTypeImpl.of(types, program.getOutputRowType(), JavaRowFormat.ARRAY, false);
    List<Expression> results =
        RexToLixTranslator.translateProjects(
            program,
            types,
            SqlConformanceEnum.LENIENT,
            body,
            null,
            output,
            DataContext.ROOT,
            columns,
            null);
    for (int i = 0; i < results.size(); i++) {
      body.add(
          Expressions.statement(write(i, results.get(i), Columns.kindOf(values.get(i).getType()))));
    }
    body.add(Expressions.return_(null, Expressions.constant(true)));
    return body.toBlock();
  }

  private RelDataType rowTypeOf(List<RelDataType> columns) {
    return types.createStructType(
        columns, IntStream.range(0, columns.size()).mapToObj(i -> "c" + i).toList());
  }

  private static Expression read(Map.Entry<Integer, RelDataType> input, Class<?> form) {
    ValueKind kind = Columns.kindOf(input.getValue());
    Expression column = Expressions.constant(input.getKey());
    String arrays = kind == ValueKind.OBJECT ? "objects" : kind.isFloating() ? "doubles" : "longs";
    Expression stored =
        Expressions.arrayIndex(
            Expressions.arrayIndex(Expressions.field(FRAME, arrays), column), ROW);
    if (kind == ValueKind.OBJECT) {
      return EnumUtils.convert(stored, form);
    }
    Class<?> primitive = Primitives.unwrap(form);
    Expression value =
        kind == ValueKind.BOOLEAN
            ? Expressions.notEqual(stored, Expressions.constant(0L))
            : Expressions.convert_(stored, primitive);
    return form.isPrimitive()
        ? value
        : Expressions.makeTernary(
            ExpressionType.Conditional,
            Expressions.call(FRAME, "isNull", column, ROW),
            Expressions.constant(null, form),
            Expressions.box(value));
  }

  private static Expression write(int output, Expression value, ValueKind kind) {
    Expression boxed = Expressions.convert_(Expressions.box(value), Object.class);
    if (kind == ValueKind.OBJECT) {
      return Expressions.call(FRAME, "addObject", Expressions.constant(output), boxed);
    }
    Expression builder =
        Expressions.arrayIndex(Expressions.field(FRAME, "outputs"), Expressions.constant(output));
    if (!Primitive.is(value.getType()) || kind == ValueKind.BOOLEAN) {
      return Expressions.call(builder, "add", boxed);
    }
    return kind.isFloating()
        ? Expressions.call(builder, "addDouble", Expressions.convert_(value, double.class))
        : Expressions.call(builder, "addLong", Expressions.convert_(value, long.class));
  }

  /**
   * Code that makes an anonymous class, whose constants Calcite lifts out of the per-row method.
   */
  private BlockStatement factoryOf(BlockStatement body) {
    ParameterExpression root = Expressions.parameter(Execution.class, DataContext.ROOT.name);
    MemberDeclaration run =
        Expressions.methodDecl(
            Modifier.PUBLIC, boolean.class, "run", List.of(root, FRAME, ROW), body);
    BlockBuilder factory = new BlockBuilder();
    factory.add(
        Expressions.return_(null, Expressions.new_(RowCode.class, List.of(), List.of(run))));
    BlockStatement code = factory.toBlock().accept(new InstanceConstants());
    return rexBuilder instanceof CodeRewriter rewriter ? rewriter.rewrite(code) : code;
  }

  private static Supplier<RowCode> load(String factory) {
    ClassBodyEvaluator compiler = new ClassBodyEvaluator();
    compiler.setParentClassLoader(RowCode.class.getClassLoader());
    compiler.setImplementedInterfaces(new Class<?>[] {Supplier.class});
    try {
      compiler.cook("public Object get() " + factory);
      Supplier<?> instances = (Supplier<?>) compiler.getClazz().getConstructor().newInstance();
      return () -> (RowCode) instances.get();
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot compile an expression", e);
    }
  }
}
