package org.vicinity.adapter;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.vicinity.adapter.cache.IndexSource;
import org.vicinity.adapter.function.BoundFunction;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.function.FunctionCall;
import org.vicinity.adapter.function.NativeFunction;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.rel.ScanPlanner;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;

/**
 * A call of a table function in someone else's Calcite, bound to the tables that it names.
 *
 * @param sources the rows of each table argument, in declared order
 */
record HostedCall(BoundFunction operator, Map<Parameter, IndexSource> sources)
    implements Execution.Held {
  /** Binds the calls of one function of one schema. */
  record Binder(NativeFunction function, TableNames names, FileAccess files) {
    /**
     * Binds a call.
     *
     * @param literals the external values of the arguments that are known
     * @param others the arguments whose values come later
     * @param perhapsGiven those that may be either left out or among the others
     */
    HostedCall bind(
        Map<Parameter, Object> literals,
        Set<Parameter> others,
        Set<Parameter> perhapsGiven,
        RexBuilder rexBuilder,
        Control control) {
      Map<Parameter, RelOptTable> tables = new LinkedHashMap<>();
      Map<Parameter, FunctionCall.TableShape> shapes = new HashMap<>();
      Map<Parameter, Object> constants = new HashMap<>();
      for (Parameter parameter : function.signature().parameters()) {
        Object literal = literals.get(parameter);
        boolean isMissing = literal == null && parameter.isRequired();
        if (parameter.shapesCall() && (isMissing || others.contains(parameter))) {
          throw function.signature().needsLiteral(parameter);
        } else if (isMissing && !others.contains(parameter) && !perhapsGiven.contains(parameter)) {
          throw function.signature().missing(parameter);
        } else if (literal != null && parameter.kind() == Parameter.Kind.TABLE) {
          RelOptTable table = names.find(literal.toString(), rexBuilder.getTypeFactory());
          tables.put(parameter, table);
          shapes.put(parameter, shapeOf(table, rexBuilder.getTypeFactory()));
        } else if (literal != null && parameter.constant()) {
          constants.put(parameter, literal);
        }
      }
      Set<Parameter> given = new HashSet<>(others);
      given.addAll(literals.keySet());
      BoundFunction operator =
          function.bind(new FunctionCall(given, perhapsGiven, shapes, constants, files, control));

      Map<Parameter, IndexSource> sources = new LinkedHashMap<>();
      tables.forEach(
          (parameter, table) ->
              sources.put(
                  parameter,
                  sourceOf(table, requireNonNull(operator.reads().get(parameter)), rexBuilder)));
      return new HostedCall(operator, sources);
    }
  }

  private static FunctionCall.TableShape shapeOf(RelOptTable table, RelDataTypeFactory types) {
    List<ImmutableBitSet> keys = table.getKeys();
    OptionalInt key =
        keys == null
            ? OptionalInt.empty()
            : keys.stream()
                .filter(columns -> columns.cardinality() == 1)
                .mapToInt(columns -> columns.nth(0))
                .findFirst();
    return new FunctionCall.TableShape(
        Columns.of(JavaTypeFactoryImpl.toSql(types, table.getRowType())), key);
  }

  private static IndexSource sourceOf(
      RelOptTable table, List<Integer> columns, RexBuilder rexBuilder) {
    List<RexNode> values =
        columns.stream()
            .map(column -> inInternalForm(RexInputRef.of(column, table.getRowType()), rexBuilder))
            .toList();
    return ScanPlanner.INSTANCE.sourceOf(
        table, rexBuilder.makeLiteral(true), values, rexBuilder, null);
  }

  private static RexNode inInternalForm(RexNode column, RexBuilder rexBuilder) {
    RelDataType type = column.getType();
    return Columns.hasInternalForm(type)
        ? column
        : rexBuilder.makeAbstractCast(
            Columns.typeOf(
                Columns.of("", type.getSqlTypeName(), true), rexBuilder.getTypeFactory()),
            column,
            false);
  }
}
