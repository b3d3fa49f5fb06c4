package org.vicinity.adapter.rule;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.vicinity.adapter.index.Locator;
import org.vicinity.adapter.index.TriangleRows;
import org.vicinity.adapter.rel.ColumnNames;
import org.vicinity.adapter.rel.IndexScan;
import org.vicinity.adapter.rel.Operands;
import org.vicinity.adapter.rel.OuterValues;
import org.vicinity.adapter.rel.PlannedSource;
import org.vicinity.adapter.rel.SourcePlanner;
import org.vicinity.adapter.rel.TriangleJoinSearch;

/** Builds the plan for a {@link TriangleShape}. */
final class TriangleJoin {
  private final JoinBlock block;
  private final TriangleShape shape;

  /** The conditions that are not on one corner alone. */
  private final List<RexNode> across;

  /** The columns of the table that any corner needs. */
  private final List<Integer> columns;

  private TriangleJoin(JoinBlock block, TriangleShape shape) {
    this.block = block;
    this.shape = shape;
    across = new ArrayList<>(block.conditions());
    shape.corners().forEach(table -> across.removeAll(block.conditionsOf(table)));
    int width = block.firstColumn(1);
    columns =
        RexNodes.columns(across).union(RexNodes.columns(block.outputs())).asList().stream()
            .map(column -> column % width)
            .distinct()
            .sorted()
            .toList();
  }

  /** Empty unless the block is a triangle join, with the same filter on each corner. */
  static Optional<RelNode> plan(JoinBlock block, Demand demand, RelDataType rowType) {
    return TriangleShape.of(block, demand)
        .map(shape -> new TriangleJoin(block, shape))
        .filter(TriangleJoin::cornersAreAlike)
        .map(join -> join.plan(demand, rowType));
  }

  /** Filters are alike if they differ only in the order of their terms, or in their parameters. */
  private boolean cornersAreAlike() {
    return shape.corners().stream()
            .map(table -> new OuterValues(row -> true).apply(filterOf(table)))
            .distinct()
            .count()
        == 1;
  }

  /** A table's filter in its own terms, and in the first table's order if it has the same terms. */
  private List<RexNode> filterOf(int table) {
    List<RexNode> first = block.conditionsOf(0);
    List<RexNode> own = RexUtil.shift(block.conditionsOf(table), -block.firstColumn(table));
    return Set.copyOf(own).equals(Set.copyOf(first)) ? first : own;
  }

  private RelNode plan(Demand demand, RelDataType rowType) {
    List<Integer> layout =
        shape.corners().stream()
            .flatMap(table -> columns.stream().map(column -> block.firstColumn(table) + column))
            .toList();
    RelNode triples = JoinBlock.filtered(scan(demand), RexNodes.renumber(across, layout));
    return block.project(triples, layout, rowType);
  }

  private RelNode scan(Demand demand) {
    RexBuilder rexBuilder = block.rexBuilder();
    Map<List<RexNode>, PlannedSource> planned = new HashMap<>();
    List<PlannedSource> inputs = new ArrayList<>();
    for (int table : shape.corners()) {
      inputs.add(
          planned.computeIfAbsent(
              filterOf(table),
              filter -> SourcePlanner.of(block.cluster()).plan(block.select(0, filter, columns))));
    }
    RelDataType cornerType = block.select(0, List.of(), columns).getRowType();
    List<RexNode> place = RexNodes.renumber(shape.place(), columns);
    Locator locator = new Locator(shape.metric(), true, place, cornerType, rexBuilder);
    RelDataTypeField id = cornerType.getFieldList().get(columns.indexOf(shape.idColumn()));
    boolean bounded = !shape.bounds().isEmpty();
    List<RexNode> radii =
        bounded
            ? shape.bounds().stream().map(Distance.Bound::radius).toList()
            : Collections.nCopies(3, RexNodes.infinity(rexBuilder));
    Operands operands = new Operands(rexBuilder);
    TriangleJoinSearch reader =
        new TriangleJoinSearch(
            inputs.stream().map(operands::input).toList(),
            new TriangleRows.Recipe(locator, id.getIndex(), id.getType().getSqlTypeName()),
            operands.hints(radii),
            bounded
                ? shape.bounds().stream().map(Distance.Bound::strict).toList()
                : List.of(false, false, false),
            bounded,
            shape.order(),
            demand.limit(operands),
            demand.keys().get(0).nullsFirst(),
            !shape.tiesFallById());
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("metric", locator.toString());
    terms.put("place", ColumnNames.show(place, cornerType));
    terms.put("id", id.getName());
    terms.put("k", demand.describeLimit());
    if (bounded) {
      terms.put("radius", radii.stream().map(RexNode::toString).distinct().collect(joining(", ")));
    }
    return new IndexScan(
        block.cluster(),
        new IndexScan.Definition(
            "TopKTriangleJoin", tripled(cornerType), inputs, terms, reader::open, null),
        operands.list());
  }

  private RelDataType tripled(RelDataType cornerType) {
    RelDataTypeFactory.Builder triple = block.cluster().getTypeFactory().builder();
    for (int corner = 1; corner <= 3; corner++) {
      for (RelDataTypeField field : cornerType.getFieldList()) {
        triple.add(field.getName() + corner, field.getType());
      }
    }
    return triple.uniquify().build();
  }
}
