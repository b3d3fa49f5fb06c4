package org.vicinity.adapter.rel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.Sample;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.schema.StoredRows;

/** Looks through plans, which must hold no sub-queries. */
public final class Plans {
  private Plans() {}

  /** Every node, parents first. A native leaf comes in its logical form. */
  public static Stream<RelNode> nodes(RelNode plan) {
    RelNode node = logicalLeafOr(plan.stripped());
    return Stream.concat(Stream.of(node), node.getInputs().stream().flatMap(Plans::nodes));
  }

  private static RelNode logicalLeafOr(RelNode node) {
    return node instanceof EnumerableNativeLeaf physical ? physical.leaf() : node;
  }

  public static boolean contains(RelNode plan, Predicate<RelNode> test) {
    return nodes(plan).anyMatch(test);
  }

  /** Whether versioned tables and parameters alone decide a logical plan's rows. */
  public static boolean isRepeatable(RelNode plan) {
    return nodes(plan)
        .allMatch(
            node ->
                readsRepeatably(node)
                    && expressions(node).stream().allMatch(Volatility::isRepeatable));
  }

  private static boolean readsRepeatably(RelNode node) {
    if (node instanceof NativeLeaf leaf) {
      return leaf.isRepeatable();
    }
    // Threads cannot share a recursive query's working table.
    return node instanceof TableScan
        ? versionedTableOf(node).isPresent()
        : !(node instanceof Sample || node instanceof RepeatUnion);
  }

  private static Optional<VersionedTable> versionedTableOf(RelNode node) {
    return node instanceof TableScan scan
        ? scan.getTable().maybeUnwrap(VersionedTable.class)
        : Optional.empty();
  }

  /** The versioned tables that a plan reads, each once. */
  public static List<VersionedTable> tables(RelNode plan) {
    return nodes(plan)
        .flatMap(
            node ->
                node instanceof NativeLeaf leaf
                    ? leaf.tables().stream()
                    : versionedTableOf(node).stream())
        .distinct()
        .toList();
  }

  /** The table that a logical scan reads; null for any other node. */
  public static @Nullable SqlTable tableOf(RelNode node) {
    return node instanceof TableScan scan ? scan.getTable().unwrap(SqlTable.class) : null;
  }

  /** How plans and messages name a table: a stored one without its schema. */
  static String nameOf(RelOptTable table) {
    return table
        .maybeUnwrap(StoredRows.class)
        .map(stored -> stored.table().name())
        .orElseGet(() -> String.join(".", table.getQualifiedName()));
  }

  /** The calls that one node evaluates, without their operands. */
  public static List<RexNode> expressions(RelNode node) {
    List<RexNode> found = new ArrayList<>();
    node.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            found.add(call);
            return call;
          }

          @Override
          public RexNode visitOver(RexOver over) {
            found.addAll(over.getOperands());
            return super.visitOver(over);
          }
        });
    return found;
  }

  /** A physical plan as EXPLAIN shows it: a node a line, with inputs and sub-plans indented. */
  public static String explain(RelNode plan) {
    java.io.StringWriter text = new java.io.StringWriter();
    plan.explain(
        new RelWriterImpl(
            new java.io.PrintWriter(text), SqlExplainLevel.EXPPLAN_ATTRIBUTES, false) {
          @Override
          protected void explain_(RelNode node, List<Pair<String, @Nullable Object>> values) {
            super.explain_(node, values);
            if (logicalLeafOr(node) instanceof NativeLeaf leaf) {
              leaf.subPlans().forEach(subPlan -> pw.print(subPlan.indent(spacer.get() + 2)));
            }
          }
        });
    return ColumnNames.withoutCharsets(text.toString());
  }
}
