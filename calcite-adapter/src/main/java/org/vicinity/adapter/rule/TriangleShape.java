package org.vicinity.adapter.rule;

import com.google.common.collect.Collections2;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.index.Ids;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.triangles.PerimeterOrder;

/**
 * A block that asks for the smallest triangles: three copies of one table with rising ids, sorted
 * by the sum of their three distances, with one radius on all sides or none.
 *
 * @param corners the block's tables, in the order of their ids
 * @param idColumn within a table
 * @param place a row's geometry or coordinates, in terms of its own table
 * @param bounds on the sides 1-2, 1-3 and 2-3; or empty
 * @param tiesFallById whether the other sort keys leave ties in the order of the ids
 */
record TriangleShape(
    List<Integer> corners,
    int idColumn,
    Metric metric,
    List<RexNode> place,
    PerimeterOrder order,
    List<Distance.Bound> bounds,
    boolean tiesFallById) {

  private static final List<PerimeterOrder> BY_LAST_SIDE =
      List.of(PerimeterOrder.SIDE12_LAST, PerimeterOrder.SIDE13_LAST, PerimeterOrder.SIDE23_LAST);

  static Optional<TriangleShape> of(JoinBlock block, Demand demand) {
    List<RelNode> tables = block.tables();
    if (tables.size() != 3
        || demand.keys().isEmpty()
        || !demand.keys().get(0).ascending()
        || !block.isIndexable(0)
        || !tables.stream().allMatch(tables.get(0)::deepEquals)
        || Plans.nodes(tables.get(0))
            .anyMatch(node -> Plans.expressions(node).stream().anyMatch(Volatility::isVolatile))) {
      return Optional.empty();
    }
    for (List<Integer> corners : Collections2.orderedPermutations(List.of(0, 1, 2))) {
      for (int column = 0; column < block.firstColumn(1); column++) {
        Optional<TriangleShape> shape = new Matcher(block, demand, corners, column).match();
        if (shape.isPresent()) {
          return shape;
        }
      }
    }
    return Optional.empty();
  }

  /** Tries one order of the corners, and one column as their id. */
  private record Matcher(JoinBlock block, Demand demand, List<Integer> corners, int idColumn) {
    Optional<TriangleShape> match() {
      if (!hasOrderedIds()) {
        return Optional.empty();
      }
      RexNode perimeter = demand.keys().get(0).value();
      List<Distance> terms = termsOf(perimeter);
      if (terms.size() != 3) {
        return Optional.empty();
      }
      Metric metric = terms.get(0).metric();
      List<RexNode> place = terms.get(0).from().stream().map(this::inOwnTable).toList();
      if (RexNodes.columns(place).isEmpty() || !place.stream().allMatch(RexNodes::isOfRowAlone)) {
        return Optional.empty();
      }
      List<Distance> sides =
          List.of(side(metric, place, 0, 1), side(metric, place, 0, 2), side(metric, place, 1, 2));
      if (!sides.stream().allMatch(side -> terms.stream().anyMatch(side::isLike))) {
        return Optional.empty();
      }
      PerimeterOrder order = BY_LAST_SIDE.get(indexOf(terms.get(2), sides));
      return bounds(sides, perimeter)
          .map(
              bounds ->
                  new TriangleShape(
                      corners, idColumn, metric, place, order, bounds, tiesFallById()));
    }

    /** Floating-point numbers may be NaN, and CHAR compares without its padding. */
    private boolean hasOrderedIds() {
      SqlTypeName type = id(0).getType().getSqlTypeName();
      return Ids.accepts(type)
          && Columns.hasInternalForm(id(0).getType())
          && !SqlTypeName.APPROX_TYPES.contains(type)
          && type != SqlTypeName.CHAR
          && type != SqlTypeName.UUID
          && block.conditions().stream().anyMatch(term -> says(term, 0, 1, true))
          && block.conditions().stream().anyMatch(term -> says(term, 1, 2, true));
    }

    /** Whether a condition is that one corner's id is below another's, or at most that. */
    private boolean says(RexNode condition, int lower, int higher, boolean strict) {
      return Comparison.isPlain(condition)
          && Comparison.impliedBy(condition, block.rexBuilder())
              .contains(new Comparison(id(lower), id(higher), strict));
    }

    private boolean followsFromOrderedIds(RexNode condition) {
      for (int lower = 0; lower < 2; lower++) {
        for (int higher = lower + 1; higher < 3; higher++) {
          boolean differ =
              condition.isA(SqlKind.NOT_EQUALS)
                  && ((RexCall) condition)
                      .getOperands()
                      .containsAll(List.of(id(lower), id(higher)));
          if (differ
              || says(condition, lower, higher, true)
              || says(condition, lower, higher, false)) {
            return true;
          }
        }
      }
      return false;
    }

    /** The distances in a sum of three, with the one that is added last at the end. */
    private List<Distance> termsOf(RexNode sum) {
      List<RexNode> parts = new ArrayList<>(addends(sum));
      parts.sort(Comparator.comparing(part -> addends(part).size() == 1));
      List<RexNode> terms = parts.stream().flatMap(part -> addends(part).stream()).toList();
      List<Distance> distances =
          terms.stream()
              .flatMap(
                  term -> Distance.of(term, block.rexBuilder()).filter(Distance::isExact).stream())
              .toList();
      return distances.size() == terms.size() ? distances : List.of();
    }

    private static List<RexNode> addends(RexNode sum) {
      return sum.isA(Set.of(SqlKind.PLUS, SqlKind.CHECKED_PLUS))
          ? ((RexCall) sum).getOperands()
          : List.of(sum);
    }

    /** Empty if a condition across corners says more than the search does. */
    private Optional<List<Distance.Bound>> bounds(List<Distance> sides, RexNode perimeter) {
      Map<Integer, Distance.Bound> bySide = new TreeMap<>();
      for (RexNode condition : block.conditions()) {
        if (RexNodes.columns(condition).isEmpty()
            || corners.stream().anyMatch(table -> block.isOf(table, condition))
            || followsFromOrderedIds(condition)
            || caps(condition, perimeter)) {
          continue;
        }
        List<Distance.Bound> said = Distance.boundsOf(condition, block.rexBuilder());
        if (said.size() != 1 || !Distance.Bound.isAllOf(condition)) {
          return Optional.empty();
        }
        Distance.Bound bound = said.get(0);
        int side = indexOf(bound.distance(), sides);
        if (side < 0
            || !bound.distance().isExact()
            || !RexNodes.columns(bound.radius()).isEmpty()
            || bySide.put(side, bound) != null) {
          return Optional.empty();
        }
      }
      List<Distance.Bound> bounds = List.copyOf(bySide.values());
      return bounds.isEmpty() || (bounds.size() == 3 && mayBeEqual(bounds))
          ? Optional.of(bounds)
          : Optional.empty();
    }

    /** An upper bound on the perimeter only cuts the answer short. */
    private boolean caps(RexNode condition, RexNode perimeter) {
      return Comparison.isPlain(condition)
          && Comparison.impliedBy(condition, block.rexBuilder()).stream()
              .anyMatch(
                  cap ->
                      cap.lesser().equals(perimeter) && RexNodes.columns(cap.greater()).isEmpty());
    }

    /** Three parameters are three values, and only a run can compare them. */
    private boolean mayBeEqual(List<Distance.Bound> bounds) {
      List<RexNode> radii = bounds.stream().map(Distance.Bound::radius).distinct().toList();
      return radii.size() == 1
          || radii.stream()
                  .flatMapToDouble(radius -> RexNodes.constant(block.cluster(), radius).stream())
                  .distinct()
                  .count()
              <= 1;
    }

    private boolean tiesFallById() {
      List<Demand.Key> keys = demand.keys();
      return IntStream.range(1, Math.min(4, keys.size()))
          .allMatch(i -> keys.get(i).ascending() && keys.get(i).value().equals(id(i - 1)));
    }

    private RexNode id(int corner) {
      return atCorner(RexInputRef.of(idColumn, block.tables().get(0).getRowType()), corner);
    }

    private Distance side(Metric metric, List<RexNode> place, int from, int to) {
      return new Distance(
          metric,
          place.stream().map(part -> atCorner(part, from)).toList(),
          place.stream().map(part -> atCorner(part, to)).toList(),
          1,
          false,
          Distance.Author.VICINITY);
    }

    private RexNode atCorner(RexNode inOwnTable, int corner) {
      return RexUtil.shift(inOwnTable, block.firstColumn(corners.get(corner)));
    }

    /** Nonsense for an expression of two tables, which then equals no corner's. */
    private RexNode inOwnTable(RexNode expression) {
      int width = block.firstColumn(1);
      return RexNodes.replaceColumns(
          expression, column -> new RexInputRef(column.getIndex() % width, column.getType()));
    }

    private static int indexOf(Distance distance, List<Distance> sides) {
      return Iterables.indexOf(sides, distance::isLike);
    }
  }
}
