package org.vicinity.engine.batch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.BuiltInMethod;
import org.apache.calcite.util.Util;
import org.vicinity.adapter.rel.EnumerableNativeLeaf;
import org.vicinity.adapter.rel.LeafReader;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.column.ValueKind;

/**
 * A physical node with one input, which always runs on batches. Where its neighbours are Calcite's
 * generated code, it gathers their rows into batches, afresh each time that it is read.
 */
public interface BatchRel extends EnumerableRel {
  /** From a reader of the input's rows to one of this node's. It holds no plan node. */
  UnaryOperator<BatchReader> compile();

  @Override
  default Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    RelNode input = getInput(0);
    List<ValueKind> kinds = Columns.kindsOf(input.getRowType());
    UnaryOperator<BatchReader> operator = compile();
    LeafReader reader =
        (execution, operands) -> {
          Enumerable<?> rows = (Enumerable<?>) requireNonNull(operands[0]);
          BatchReader batches =
              (run, sought) -> Rows.of(rows.enumerator(), kinds.size()).asParts(kinds, run);
          return new BatchRows(operator.apply(batches).open(execution, List.of()));
        };

    Result child = implementor.visitChild(this, 0, (EnumerableRel) input, Prefer.ARRAY);
    BlockBuilder block = new BlockBuilder();
    Expression asArray =
        child.physType.generateSelector(
            Expressions.parameter(child.physType.getJavaRowType(), "row"),
            Util.range(kinds.size()),
            JavaRowFormat.ARRAY);
    Expression rows =
        Expressions.call(block.append("input", child.block), BuiltInMethod.SELECT.method, asArray);
    return EnumerableNativeLeaf.reading(reader, List.of(rows), getRowType(), implementor, block);
  }
}
