package org.vicinity.engine.window;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;

/**
 * Splits a projection that has window calls in three: a projection of all that they read, a {@link
 * BatchWindow} for each way in which they sort the rows, and a projection of the results.
 */
public final class WindowExtractor {
  private final Project project;

  /** The expressions of the lower projection, each with its column there. */
  private final Map<RexNode, Integer> inputs = new LinkedHashMap<>();

  private WindowExtractor(Project project) {
    this.project = project;
  }

  /** Splits every such projection of a logical plan. */
  public static RelNode extractAll(RelNode plan) {
    List<RelNode> inputs = plan.getInputs().stream().map(WindowExtractor::extractAll).toList();
    return extract(inputs.equals(plan.getInputs()) ? plan : plan.copy(plan.getTraitSet(), inputs));
  }

  private static RelNode extract(RelNode node) {
    return node instanceof Project project && project.containsOver()
        ? new WindowExtractor(project).split()
        : node;
  }

  private RelNode split() {
    Map<List<?>, Set<RexOver>> bySort = new LinkedHashMap<>();
    List<RexNode> outputs =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return columnFor(column);
          }

          @Override
          public RexNode visitOver(RexOver over) {
            RexOver call = onColumns(over);
            RexWindow window = call.getWindow();
            bySort
                .computeIfAbsent(
                    List.of(window.partitionKeys, window.orderKeys), sort -> new LinkedHashSet<>())
                .add(call);
            return call;
          }
        }.apply(project.getProjects());
    if (inputs.isEmpty()) {
      // Calcite's code does not cope with rows of no columns everywhere.
      columnFor(project.getCluster().getRexBuilder().makeLiteral(true));
    }

    RelNode node =
        extract(
            LogicalProject.create(
                project.getInput(),
                List.of(),
                List.copyOf(inputs.keySet()),
                (List<String>) null,
                project.getVariablesSet()));
    List<RexOver> calls = new ArrayList<>();
    for (Set<RexOver> sortedAlike : bySort.values()) {
      node = new BatchWindow(node.getTraitSet(), node, List.copyOf(sortedAlike));
      calls.addAll(sortedAlike);
    }
    RexShuttle toResults =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver call) {
            return new RexInputRef(inputs.size() + calls.indexOf(call), call.getType());
          }
        };
    return project.copy(
        project.getTraitSet(), node, toResults.apply(outputs), project.getRowType());
  }

  private RexOver onColumns(RexOver over) {
    RexWindow window = over.getWindow();
    return (RexOver)
        project
            .getCluster()
            .getRexBuilder()
            .makeOver(
                over.getParserPosition(),
                over.getType(),
                over.getAggOperator(),
                over.getOperands().stream().map(this::columnFor).toList(),
                window.partitionKeys.stream().map(this::columnFor).toList(),
                window.orderKeys.stream()
                    .map(key -> new RexFieldCollation(columnFor(key.left), key.right))
                    .collect(ImmutableList.toImmutableList()),
                onColumn(window.getLowerBound()),
                onColumn(window.getUpperBound()),
                window.getExclude(),
                window.isRows(),
                true,
                false,
                over.isDistinct(),
                over.ignoreNulls());
  }

  private RexWindowBound onColumn(RexWindowBound bound) {
    RexNode offset = bound.getOffset();
    if (offset == null) {
      return bound;
    }
    return bound.isPreceding()
        ? RexWindowBounds.preceding(columnFor(offset))
        : RexWindowBounds.following(columnFor(offset));
  }

  private RexNode columnFor(RexNode expression) {
    inputs.putIfAbsent(expression, inputs.size());
    return new RexInputRef(requireNonNull(inputs.get(expression)), expression.getType());
  }

  /** The column that an operand, key or offset of an extracted call is. */
  static int columnOf(RexNode operand) {
    return ((RexInputRef) operand).getIndex();
  }
}
