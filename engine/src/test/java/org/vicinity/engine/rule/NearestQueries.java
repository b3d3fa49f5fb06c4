package org.vicinity.engine.rule;

import static org.vicinity.engine.rule.Queries.NEAREST;
import static org.vicinity.engine.rule.Queries.RADIUS;
import static org.vicinity.engine.rule.Spelling.parameter;

import java.util.List;
import org.vicinity.engine.rule.Spelling.Query;

/** Generators of queries for the nearest rows of each row, by a window or by GROUP BY. */
final class NearestQueries {
  private NearestQueries() {}

  /** The pairs of a and b, with any bound on their distance. */
  private static String pairs(Spelling s) {
    String on = Queries.extra(s) + (s.chance(3) ? " AND " + s.near("a", "b", s.radius()) : "");
    return s.pick(
        s.join(List.of("a", "b"), List.of(on)),
        s.join(List.of("a", "b"), List.of("a.serial <> b.serial")),
        " FROM " + s.table("a") + " LEFT JOIN " + s.table("b") + " ON " + on,
        " FROM " + s.table("b") + " RIGHT JOIN " + s.table("a") + " ON " + on);
  }

  /** Keys that are unique, that repeat, and that may be NULL. */
  private static String partition(Spelling s) {
    return s.pick("a.serial", "a.id", "a.kind", "a.kind, a.reach");
  }

  static Query ranked(Spelling s) {
    String distance = s.side("a", "b") + s.pick("", "", " / 1000");
    if (s.chance(5)) {
      String from =
          " FROM %s %s %s ON %s"
              .formatted(s.table("a"), s.pick("JOIN", "LEFT JOIN"), s.table("b"), Queries.extra(s));
      return s.query(
          firstOfEach(s, distance, "a.serial, " + s.pick("b.kind", "b.reach > 0", "b.reach"), from),
          NEAREST);
    }
    return s.query(firstOfEach(s, distance, partition(s), pairs(s)), NEAREST);
  }

  static String firstOfEach(Spelling s, String distance, String partition, String from) {
    String function = s.pick("ROW_NUMBER", "ROW_NUMBER", "RANK", "DENSE_RANK");
    String next = s.pick("", "", ", b.serial", ", b.serial DESC", ", b.id NULLS FIRST", ", b.kind");
    boolean isDecided =
        !function.equals("ROW_NUMBER") || (next.contains("serial") && partition.equals("a.serial"));
    String rank =
        "%s() OVER (PARTITION BY %s ORDER BY %s%s%s)"
            .formatted(function, partition, distance, s.pick("", "", " NULLS FIRST"), next);
    String select =
        "SELECT %s, %s AS d, %s AS place%s"
            .formatted(
                isDecided ? "a.serial AS i, b.serial AS j" : "0 AS i, 0 AS j",
                distance,
                rank,
                from);
    String limit =
        s.pick(
            "= 1",
            "= 2",
            "<= 3",
            "< 3",
            "<= 30",
            "IN (1, 3)",
            "BETWEEN 2 AND 3",
            "<= " + parameter(2));
    return s.pick(
            "SELECT * FROM (" + select + ") r WHERE place " + limit,
            "SELECT * FROM (" + select + ") r WHERE j <> 3 AND place " + limit,
            select + " QUALIFY place " + limit)
        + " ORDER BY i, j, d, place";
  }

  static Query least(Spelling s) {
    String keys = partition(s);
    String distance = s.side("a", "b") + s.pick("", "", " / 1000");
    if (s.chance(4)) {
      return s.query(
          "SELECT i, j FROM (SELECT a.serial AS i, b.serial AS j, %s AS d, MIN(%1$s) OVER (PARTITION BY %s) AS m%s) r WHERE d = m"
              .formatted(distance, keys, pairs(s)),
          NEAREST);
    }
    if (s.chance(4)) {
      String value = s.pick("b.serial", "b.id", "b.kind");
      return s.query(
          "SELECT a.serial, ARG_MIN(%s, %s), MIN(%2$s) FROM %s, %s WHERE a.serial <> b.serial GROUP BY a.serial"
              .formatted(value, distance, s.table("a"), s.table("b")),
          NEAREST);
    }
    return s.query(
        "SELECT %s, MIN(%s)%s%s GROUP BY %1$s%s"
            .formatted(
                keys,
                distance,
                s.pick("", "", ", MAX(a.serial)", ", COUNT(DISTINCT a.reach)"),
                pairs(s),
                s.pick("", "", " HAVING MIN(%s) > 0".formatted(distance))),
        NEAREST);
  }

  /** Each needs rows beyond the nearest. */
  static Query almost(Spelling s) {
    String side = s.side("a", "b");
    String from = s.join(List.of("a", "b"), List.of(s.near("a", "b", s.number(s.inUnit(1.5)))));
    String window = "OVER (PARTITION BY a.serial ORDER BY " + side + ", b.serial)";
    String ranked =
        "SELECT * FROM (SELECT a.serial AS i, b.serial AS j, %s AS place, %s AS more"
            + from
            + ") r WHERE %s ORDER BY i, j";
    String number = "ROW_NUMBER() " + window;
    return s.query(
        s.pick(
            ranked.formatted(number, "COUNT(*) OVER (PARTITION BY a.serial)", "place = 1"),
            ranked.formatted(number, "LEAD(b.serial) " + window, "place = 1"),
            ranked.formatted(number, 0, s.pick("place > 2", "place = 1 OR j = 3", "place <= i")),
            ranked.formatted(number.replace(", b.serial", " DESC, b.serial"), 0, "place = 1"),
            ranked.formatted(number.replace("BY a.serial", "BY a.serial, b.kind"), 0, "place = 1"),
            "SELECT a.id, MIN(%s), %s%s GROUP BY a.id"
                .formatted(
                    side,
                    s.pick("COUNT(*)", "MIN(b.serial)", "MAX(" + side + ")", "SUM(a.serial)"),
                    from),
            "SELECT a.id, MIN(%s) FILTER (WHERE b.kind = 'k1')%s GROUP BY a.id"
                .formatted(side, from)),
        RADIUS);
  }

  /** Lines and polygons on either side, or on both. */
  static Query shapes(Spelling s) {
    List<String> tables =
        s.shuffled(List.of("zones", s.pick("zones", s.sample.name(), s.sample.name())));
    String from =
        " FROM %s a %s %s b ON %s%s"
            .formatted(
                tables.get(0),
                s.pick("JOIN", "LEFT JOIN"),
                tables.get(1),
                s.pick("TRUE", "a.serial <> b.serial", "a.kind = b.kind", "b.serial > 9"),
                s.pick("", "", " AND ST_DWithin(a.geom, b.geom, 0.5)"));
    return s.query(firstOfEach(s, "ST_Distance(a.geom, b.geom)", "a.serial", from), NEAREST);
  }
}
