package org.vicinity.adapter;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.function.Invocation;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.rel.EnumerableNativeLeaf;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * A call that Calcite's own table function scan runs. Its generated code can carry constants but no
 * object, so the call finds its function in the schema and is bound anew, once for each run.
 */
public final class LateCall {
  private static final Method ENUMERATE =
      Types.lookupMethod(
          LateCall.class,
          "enumerate",
          DataContext.class,
          String.class,
          String[].class,
          String[].class,
          String[].class,
          String.class,
          Object[].class);

  /** An argument that is given, with the code that computes it. */
  record Argument(Parameter parameter, SqlTypeName type, Expression value) {}

  private LateCall() {}

  static Expression expression(
      HostedCall.Binder binder, List<Argument> arguments, List<Column> result, String text) {
    return Expressions.call(
        ENUMERATE,
        DataContext.ROOT,
        Expressions.constant(text),
        constants(
            Stream.concat(
                binder.names().home().stream(), Stream.of(binder.function().signature().name()))),
        constants(arguments.stream().map(argument -> argument.parameter.name())),
        constants(arguments.stream().map(argument -> argument.type.name())),
        Expressions.constant(typesOf(result)),
        Expressions.newArrayInit(
            Object.class,
            arguments.stream().map(argument -> Expressions.box(argument.value)).toList()));
  }

  private static Expression constants(Stream<String> texts) {
    return Expressions.newArrayInit(String.class, texts.map(Expressions::constant).toList());
  }

  private static String typesOf(List<Column> columns) {
    return columns.stream().map(Column::type).toList().toString();
  }

  /**
   * For generated code.
   *
   * @param text the call's text, which as a literal is the same object for each row of a lateral
   *     join
   */
  public static Enumerable<@Nullable Object> enumerate(
      DataContext root,
      String text,
      String[] functionPath,
      String[] argumentNames,
      String[] argumentTypes,
      String resultTypes,
      @Nullable Object[] arguments) {
    HostedCall.Binder binder = find(requireNonNull(root.getRootSchema()), List.of(functionPath));
    Map<Parameter, @Nullable Object> values = new LinkedHashMap<>();
    for (int i = 0; i < arguments.length; i++) {
      values.put(
          binder.function().signature().parameter(argumentNames[i]).orElseThrow(),
          Values.external(arguments[i], SqlTypeName.valueOf(argumentTypes[i])));
    }
    return EnumerableNativeLeaf.enumerate(
        (execution, unused) -> {
          HostedCall call =
              execution.held(text) instanceof HostedCall known
                  ? known
                  : bind(binder, values, resultTypes, execution);
          execution.hold(text, call);
          return run(call, values, execution);
        },
        root,
        arguments,
        false);
  }

  private static HostedCall.Binder find(SchemaPlus root, List<String> path) {
    SchemaPlus schema = root;
    for (String name : path.subList(0, path.size() - 1)) {
      schema = schema.subSchemas().get(name);
      if (schema == null) {
        throw new VicinityException(
            SqlState.UNKNOWN_FUNCTION,
            "The plan runs on a connection that has no function " + String.join(".", path));
      }
    }
    return requireNonNull(schema.unwrap(VicinitySchema.class)).binder(path.get(path.size() - 1));
  }

  private static HostedCall bind(
      HostedCall.Binder binder,
      Map<Parameter, @Nullable Object> values,
      String resultTypes,
      Execution execution) {
    Map<Parameter, Object> literals = new HashMap<>();
    Set<Parameter> others = new HashSet<>();
    values.forEach(
        (parameter, value) -> {
          if (parameter.shapesCall()) {
            literals.put(parameter, requireNonNull(value));
          } else {
            others.add(parameter);
          }
        });
    HostedCall call =
        binder.bind(
            literals,
            others,
            Set.of(),
            new RexBuilder(execution.getTypeFactory()),
            execution.control());
    if (!typesOf(call.operator().columns()).equals(resultTypes)) {
      throw binder
          .function()
          .signature()
          .refusal("has other columns than when the statement was prepared. Prepare it again");
    }
    return call;
  }

  private static Rows run(
      HostedCall call, Map<Parameter, @Nullable Object> values, Execution execution) {
    Invocation invocation = new Invocation(execution);
    values.forEach(
        (parameter, value) -> {
          if (!parameter.shapesCall()) {
            invocation.bindValue(parameter, value);
          }
        });
    call.sources()
        .forEach(
            (parameter, source) ->
                invocation.bindTable(parameter, new BoundSource(source, List.of())));
    return call.operator().body().apply(invocation);
  }
}
