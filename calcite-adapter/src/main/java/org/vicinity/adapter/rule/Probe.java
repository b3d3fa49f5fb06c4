package org.vicinity.adapter.rule;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.index.Contact;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.rel.PointSearch;
import org.vicinity.adapter.spatial.Sphere;
import org.vicinity.udf.geometry.Metric;

/**
 * What one search of an index looks for, as conditions or a sort ask it.
 *
 * @param distance between the two places; for a contact, only its ends count
 * @param radius null if nothing bounds the distance
 * @param contact present if that is what is asked of the two ends, in their order
 * @param condition the one that says no more than this probe does, if there is one
 */
record Probe(
    Distance distance,
    @Nullable RexNode radius,
    PointSearch.Bound bound,
    @Nullable Contact contact,
    @Nullable RexNode condition) {

  private static final Map<String, Contact> CONTACTS =
      Map.of(
          "ST_Intersects", Contact.INTERSECTS,
          "ST_Contains", Contact.CONTAINS,
          "ST_Within", Contact.WITHIN,
          "ST_Covers", Contact.COVERS,
          "ST_CoveredBy", Contact.COVERED_BY,
          "ST_EnvelopesIntersect", Contact.BOXES_MEET,
          "ST_ContainsProperly", Contact.OTHER,
          "ST_Crosses", Contact.OTHER,
          "ST_Overlaps", Contact.OTHER,
          "ST_Touches", Contact.OTHER);

  /** One geography covers another only where the two meet. */
  private static final Set<String> COVERING_ON_SPHERE =
      Set.of("ST_CoversSphere", "ST_CoveredBySphere");

  static Probe unbounded(Distance distance) {
    return new Probe(distance, null, PointSearch.Bound.NONE, null, null);
  }

  /** For two places, each of which may also be a box, that some conditions hold together. */
  static Probe overlap(List<RexNode> from, List<RexNode> to) {
    Distance ends = new Distance(Metric.PLANE, from, to, 1, false, Distance.Author.QUERY);
    return new Probe(ends, null, PointSearch.Bound.ROUGH, Contact.OTHER, null);
  }

  /** The probes that find every row for which a condition is true. */
  static List<Probe> of(RexNode condition, RexBuilder rexBuilder) {
    Contact contact = CONTACTS.get(RexNodes.spatialName(condition));
    if (contact != null) {
      return Distance.between(Metric.PLANE, (RexCall) condition).stream()
          .map(
              ends ->
                  new Probe(
                      ends,
                      null,
                      PointSearch.Bound.ROUGH,
                      ends.isExact() ? contact : Contact.OTHER,
                      condition))
          .toList();
    } else if (COVERING_ON_SPHERE.contains(RexNodes.spatialName(condition))) {
      RexNode radius = rexBuilder.makeApproxLiteral(BigDecimal.valueOf(Sphere.TOLERANCE));
      return Distance.between(Metric.SPHERE, (RexCall) condition).stream()
          .map(ends -> new Probe(ends, radius, PointSearch.Bound.ROUGH, null, null))
          .toList();
    }
    return Distance.boundsOf(condition, rexBuilder).stream()
        .map(bound -> of(bound, condition))
        .toList();
  }

  private static Probe of(Distance.Bound bound, RexNode condition) {
    PointSearch.Bound exact = bound.strict() ? PointSearch.Bound.BELOW : PointSearch.Bound.AT_MOST;
    return new Probe(
        bound.distance(),
        bound.radius(),
        bound.isExactly(condition) ? exact : PointSearch.Bound.ROUGH,
        null,
        Distance.Bound.isAllOf(condition) ? condition : null);
  }

  Probe reversed() {
    return new Probe(
        distance.reversed(), radius, bound, contact == null ? null : contact.converse(), condition);
  }

  /** What must be known before the search: the centre, and any radius. */
  List<RexNode> inputs() {
    return Stream.concat(distance.to().stream(), Stream.ofNullable(radius)).toList();
  }

  /**
   * A quick test, which spares most plans the rest: whether a node's own expressions may give one.
   */
  static boolean mayComeFrom(RelNode node) {
    return Plans.expressions(node).stream().anyMatch(Probe::mayComeFrom);
  }

  static boolean mayComeFrom(RexNode expression) {
    return RexNodes.contains(
        expression,
        part ->
            Distance.isMeasuring(part)
                || CONTACTS.containsKey(RexNodes.spatialName(part))
                || COVERING_ON_SPHERE.contains(RexNodes.spatialName(part))
                || Pythagoras.isSumOfSquares(part)
                || Boxes.mayBeSide(part));
  }
}
