package org.vicinity.engine.rule;

import static org.vicinity.engine.rule.Spelling.parameter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.vicinity.engine.rule.Spelling.Query;

/** Generators of queries that must be rewritten, and of near misses that must not. */
final class Queries {
  static final String TRIANGLES = "TopKTriangleJoin";
  static final String RADIUS = "RadiusSearch";
  static final String NEAREST = "NearestSearch";
  static final String BOX = "BoxSearch";
  static final Pattern OPERATORS =
      Pattern.compile(String.join("|", TRIANGLES, RADIUS, NEAREST, BOX));

  private Queries() {}

  static Query triangles(Spelling s) {
    List<String> conditions = risingIds(s);
    boolean bounded = !s.chance(4);
    if (bounded) {
      double radius = s.inUnit(s.pick(0.5, 1.0, 1.5, 2.5));
      String odd = s.chance(6) ? parameter(s.pick(null, -1.0, radius / 2)) : s.number(radius);
      conditions.add(s.near("a", "b", s.number(radius)));
      conditions.add(s.near("b", "c", odd));
      conditions.add(s.near("a", "c", s.number(radius)));
    }
    if (s.chance(3)) {
      conditions.add(s.pick("a.id < c.id", "c.id <> a.id", "b.id >= a.id"));
    }
    if (s.chance(3)) {
      String filter = s.pick(".kind = 'k1'", ".serial > 3", ".kind = " + parameter("k1"));
      conditions.addAll(List.of("a" + filter, "b" + filter));
      conditions.add(
          "c" + (s.chance(3) && filter.contains("«") ? filter.replace("k1", "k0") : filter));
    }
    String from = s.join(List.of("a", "b", "c"), conditions);
    String order = " ORDER BY perimeter" + s.pick("", "", " ASC", " NULLS FIRST");
    if (s.chance(5)) {
      return s.query("SELECT " + perimeter(s) + from + order + s.limit(), TRIANGLES);
    }
    String ties = s.pick(", a.id, b.id, c.id", ", a.id, b.id, c.id", ", c.id DESC", ", b.kind");
    return s.query(selectTriples(s) + from + order + ties + BY_SERIALS + s.limit(), TRIANGLES);
  }

  private static final String BY_SERIALS = ", a.serial, b.serial, c.serial";

  static Query almostTriangles(Spelling s) {
    List<String> conditions = risingIds(s);
    String radius = String.valueOf(s.inUnit(1.5));
    conditions.add(s.near("a", "b", radius));
    conditions.add(s.near("b", "c", radius));
    String closing = s.near("a", "c", radius);
    String order = " ORDER BY perimeter";
    String limit = s.limit();
    switch (s.pick(0, 1, 2, 3, 4, 5, 6, 7, 8)) {
      case 0 -> closing = "1 = 1";
      case 1 -> closing = s.near("a", "c", String.valueOf(s.inUnit(0.5)));
      case 2 -> conditions.add("a.kind <> b.kind");
      case 3 -> conditions.add("c.kind = 'k0'");
      case 4 -> conditions.set(0, s.pick("a.id <= b.id", "a.id <> b.id", "a.serial < b.serial"));
      case 5 -> order += " DESC";
      case 6 -> order = " ORDER BY a.kind, perimeter";
      case 7 -> conditions.add(s.side("a", "b") + " > 0");
      default -> limit = "";
    }
    conditions.add(closing);
    String from = s.join(List.of("a", "b", "c"), conditions);
    return s.query(selectTriples(s) + from + order + BY_SERIALS + limit, RADIUS, RADIUS);
  }

  private static List<String> risingIds(Spelling s) {
    return new ArrayList<>(List.of(s.below("a.id", "b.id", true), s.below("b.id", "c.id", true)));
  }

  private static String selectTriples(Spelling s) {
    return "SELECT a.id, b.id, c.id, " + s.pick("", "b.kind, c.reach, ") + perimeter(s);
  }

  private static String perimeter(Spelling s) {
    Object[] sides =
        s.shuffled(List.of(s.side("a", "b"), s.side("b", "c"), s.side("a", "c"))).toArray();
    return s.pick("%s + %s + %s", "%s + (%s + %s)").formatted(sides) + " AS perimeter";
  }

  static String extra(Spelling s) {
    return s.pick(
        "1 = 1",
        "a.id < b.id",
        "a.serial <> b.serial",
        "a.kind = b.kind",
        "b.kind = 'k1'",
        "a.kind = 'k0'",
        "b.serial > " + parameter(4),
        "(a.kind = 'k1' OR b.reach > 0)");
  }

  private static String nearPair(Spelling s) {
    String scaled = s.side("a", "b") + s.pick(" / 4", " * 0.25") + " <= " + s.inUnit(0.25);
    String ring = s.side("a", "b") + " BETWEEN " + s.inUnit(0.5) + " AND " + s.inUnit(1);
    String ownRadius = s.near("a", "b", "a.reach * " + s.inUnit(1));
    return s.chance(3) ? s.pick(scaled, ring, ownRadius) : s.near("a", "b", s.radius());
  }

  static Query pairs(Spelling s) {
    String near = nearPair(s);
    String on = " ON " + near + " AND " + extra(s);
    String select = s.pick("SELECT a.serial, b.serial, b.kind", "SELECT COUNT(*), SUM(b.serial)");
    return s.query(
        select
            + s.pick(
                s.join(List.of("a", "b"), List.of(near, extra(s))),
                " FROM " + s.table("a") + " LEFT JOIN " + s.table("b") + on,
                " FROM " + s.table("b") + " RIGHT JOIN " + s.table("a") + on),
        RADIUS);
  }

  static Query almostPairs(Spelling s) {
    String side = s.side("a", "b");
    String on =
        s.pick(
            side + " > " + s.inUnit(1),
            "(" + side + " < " + s.inUnit(1) + " OR a.id = b.id)",
            side + " < a.reach + b.reach",
            side + " * -1 < " + s.inUnit(-1));
    String join = s.pick(" JOIN ", " LEFT JOIN ");
    if (s.chance(5)) {
      join = " FULL JOIN ";
      on = side + " < " + s.inUnit(1);
    }
    return s.query(
        "SELECT a.serial, b.serial FROM " + s.table("a") + join + s.table("b") + " ON " + on);
  }

  static Query subQueries(Spelling s) {
    String rows = " FROM " + s.table("b") + " WHERE " + nearPair(s) + " AND " + extra(s) + ")";
    String from = " FROM " + s.table("a");
    return s.pick(
        s.query("SELECT a.serial" + from + " WHERE EXISTS (SELECT 1" + rows, NEAREST),
        s.query("SELECT a.serial" + from + " WHERE NOT EXISTS (SELECT *" + rows, NEAREST),
        s.query("SELECT a.serial, EXISTS (SELECT b.id" + rows + from, NEAREST),
        s.query("SELECT a.serial, (SELECT COUNT(*)" + rows + from, RADIUS),
        s.query("SELECT a.serial" + from + " WHERE 2 < (SELECT MAX(b.serial)" + rows, RADIUS));
  }

  static Query lateral(Spelling s) {
    boolean descending = s.chance(8);
    boolean bounded = !descending && s.chance(3);
    String nearest =
        "LATERAL (SELECT b.serial, %s AS d FROM %s WHERE %s ORDER BY d%s, b.serial%s%s) n"
            .formatted(
                s.side("a", "b"),
                s.table("b"),
                // Calcite's decorrelation loses an outer row that holds NaN; see EdgeCasesTest.
                "a.serial <> 12 AND "
                    + extra(s)
                    + (bounded ? " AND " + s.near("a", "b", s.radius()) : ""),
                descending ? " DESC" : s.pick("", "", " NULLS FIRST"),
                s.pick("", " DESC"),
                " LIMIT " + s.pick(1, 3, 30));
    String text =
        "SELECT a.serial, n.serial, n.d FROM "
            + s.table("a")
            + s.pick(", " + nearest, " LEFT JOIN " + nearest + " ON TRUE");
    return descending ? s.query(text) : s.query(text, NEAREST);
  }

  static Query chains(Spelling s) {
    List<String> aliases = s.pick(List.of("a", "b", "c"), List.of("a", "b", "c", "d"));
    boolean clique = s.chance(2);
    List<String> conditions = new ArrayList<>(List.of("a.kind = 'k0'", "b.kind = 'k1'"));
    for (int to = 1; to < aliases.size(); to++) {
      for (int from = clique ? 0 : to - 1; from < to; from++) {
        conditions.add(s.near(aliases.get(from), aliases.get(to), s.number(s.inUnit(1))));
      }
    }
    return s.query(
        "SELECT COUNT(*), SUM(a.serial * c.serial)" + s.join(aliases, conditions),
        Collections.nCopies(aliases.size() - 1, RADIUS).toArray(String[]::new));
  }

  static Query fromOnePlace(Spelling s) {
    String centre = s.constantPlace();
    String select =
        "SELECT a.serial, %s AS d FROM %s WHERE %s"
            .formatted(
                s.distance(s.place("a"), centre),
                s.table("a"),
                s.pick("1 = 1", "a.kind = 'k1'", "a.serial > " + parameter(20)));
    String within = " AND " + s.within(s.place("a"), centre, s.radius());
    String ties = s.pick("", ", a.serial DESC", ", a.kind, a.serial");
    return s.pick(
        s.query(select + within, RADIUS),
        s.query(select + " ORDER BY d" + ties + s.limit(), NEAREST),
        s.query(select + " ORDER BY d NULLS FIRST" + ties + s.limit(), NEAREST),
        s.query(select + within + " ORDER BY a.serial" + s.limit(), RADIUS),
        s.query(select + " ORDER BY d DESC" + ties + s.limit()),
        s.query(select + " ORDER BY d" + ties));
  }

  static Query closestPairs(Spelling s) {
    return s.query(
        "SELECT a.serial, b.serial, %s AS d%s ORDER BY d, a.serial, b.serial DESC%s"
            .formatted(s.side("a", "b"), s.join(List.of("a", "b"), List.of(extra(s))), s.limit()),
        NEAREST);
  }
}
