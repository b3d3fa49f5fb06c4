package org.vicinity.engine.rule;

import static org.vicinity.engine.rule.Queries.BOX;
import static org.vicinity.engine.rule.Queries.NEAREST;
import static org.vicinity.engine.rule.Queries.RADIUS;

import java.util.List;
import org.vicinity.engine.rule.Spelling.Query;

/** Generators of joins on circles and boxes that are written by hand, and on spatial predicates. */
final class AreaQueries {
  private AreaQueries() {}

  /** Some kind of join of a and b, in either order. */
  private static String joined(Spelling s, String a, String b, String on) {
    List<String> tables = s.shuffled(List.of(a, b));
    String first = tables.get(0).substring(tables.get(0).length() - 1);
    String condition =
        on + " AND " + s.pick("1 = 1", "a.serial <> b.serial", "a.kind = b.kind", "b.kind = 'k1'");
    return s.pick(
            "SELECT a.serial, b.serial FROM %s JOIN %s ON %s",
            "SELECT COUNT(*), SUM(a.serial * b.serial) FROM %s, %s WHERE %s",
            "SELECT a.serial, b.serial FROM %s LEFT JOIN %s ON %s",
            "SELECT a.serial, b.serial FROM %s RIGHT JOIN %s ON %s",
            "SELECT a.serial, b.serial FROM %s "
                + s.pick("LEFT", "FULL")
                + " JOIN %s ON a.serial <> b.serial + 1 WHERE %s",
            "SELECT %4$s.serial, (SELECT COUNT(*) FROM %2$s WHERE %3$s) FROM %1$s")
        .formatted(tables.get(0), tables.get(1), condition, first);
  }

  static Query byHand(Spelling s) {
    String square = s.pythagoras("a", "b");
    String root = s.pick("SQRT(%s)", "POWER(%s, 0.5)", "2 * SQRT(%s)").formatted(square);
    if (s.chance(3)) {
      String from =
          " FROM %s, %s WHERE a.serial <> b.serial".formatted(s.bareTable("a"), s.bareTable("b"));
      String bound = s.chance(3) ? " AND " + root + " <= 1" : "";
      return s.query(
          NearestQueries.firstOfEach(s, s.pick(square, root), "a.serial", from + bound), NEAREST);
    }
    String near = s.below(s.pick(square, root), s.number(s.pick(0.25, 1.0, 2.5)), s.chance(2));
    return s.query(joined(s, s.bareTable("a"), s.bareTable("b"), near), RADIUS);
  }

  static Query boxes(Spelling s) {
    if (s.chance(3)) {
      String on =
          s.pick(
              "a.x BETWEEN b.x1 AND b.x2 AND a.y BETWEEN b.y1 AND b.y2",
              "a.x >= b.x1 AND a.y > b.y1 AND b.x2 > a.x AND a.y <= b.y2",
              "a.x <= b.x2 AND a.x + a.reach >= b.x1 AND a.y <= b.y2 AND a.y + 0.5 >= b.y1");
      return s.query(joined(s, s.bareTable("a"), "zones b", on), BOX);
    }
    String sum =
        s.pick(
            "ABS(a.x - b.x) + ABS(b.y - a.y) <= 1.5",
            s.pythagoras("a", "b") + " - 1 <= 0",
            "SQRT(" + s.pythagoras("a", "b") + " + POWER(a.reach - b.reach, 2)) <= 1",
            "2 * SQRT(" + s.pythagoras("a", "b") + " + 1) <= 3");
    if (s.chance(8)) {
      // The weight is sometimes 0, negative or NULL.
      return s.query(
          "SELECT a.serial, b.serial FROM %s LEFT JOIN %s ON POWER(2 * (a.x - b.x) * a.reach, 2) + POWER(a.y - b.y, 2) <= 1"
              .formatted(s.bareTable("a"), s.bareTable("b")),
          BOX);
    }
    String on = s.chance(3) ? sum : band(s, "x") + " AND " + band(s, "y");
    return s.query(joined(s, s.bareTable("a"), s.bareTable("b"), on), BOX);
  }

  private static String band(Spelling s, String axis) {
    List<String> ends = s.shuffled(List.of("a." + axis, "b." + axis));
    return s.pick(
            "%1$s BETWEEN %2$s - %3$s AND %2$s + %3$s",
            "ABS(%1$s - %2$s) <= %3$s",
            "%3$s > ABS(%1$s - %2$s) * 0.1E1",
            "ABS(%1$s - %2$s) / 10 <= %3$s * 0.1",
            "%1$s - %2$s BETWEEN -0.5 AND %3$s",
            "%1$s + %3$s > %2$s AND %2$s + 1 >= %1$s")
        .formatted(ends.get(0), ends.get(1), s.pick("1", "0.5", "1.5E0", "a.reach", "b.reach"));
  }

  static Query contacts(Spelling s) {
    String zones = s.pick("zones", "areas");
    boolean bothShapes = s.chance(5);
    String point = bothShapes ? "a.geom" : s.pick("a.geom", "ST_Point(a.x, a.y)");
    String area = s.chance(5) ? "ST_Envelope(b.geom)" : "b.geom";
    String on =
        s.pick(
                "ST_Contains(%2$s, %1$s)",
                "ST_Within(%1$s, %2$s)",
                "ST_Covers(%2$s, %1$s)",
                "ST_CoveredBy(%1$s, %2$s)",
                "ST_Intersects(%1$s, %2$s)",
                "ST_Intersects(%2$s, %1$s)",
                "ST_EnvelopesIntersect(%1$s, %2$s)",
                s.pick(
                    "ST_Touches(%1$s, %2$s)",
                    "ST_Covers(%1$s, %2$s)", "ST_DWithin(%1$s, %2$s, 0.5)"))
            .formatted(point, area);
    // JTS may fail on an invalid polygon, unless it is compared with a point.
    boolean needsValid =
        bothShapes
            || s.sample == Sample.BROKEN
            || on.contains("Touches")
            || on.startsWith("ST_Covers(" + point);
    String valid = "(SELECT * FROM " + zones + " WHERE serial NOT IN (2, 3))";
    String b = (needsValid ? valid : zones) + " b";
    return s.query(
        joined(s, bothShapes ? valid + " a" : s.bareTable("a"), b, on),
        on.contains("DWithin") ? RADIUS : BOX);
  }
}
