package org.vicinity.engine.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.vicinity.engine.TestDatabase;
import org.vicinity.formats.wkt.WellKnownText;

/**
 * A seeded table of shapes over the grid of the {@link Sample}s, whose points often lie on an edge
 * or a corner. Some shapes are invalid, empty or NULL.
 */
final class Zones {
  private static final List<String> ODD =
      List.of(
          "POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))",
          "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 1, 0 0)), ((1 1, 3 1, 3 3, 1 1)))",
          "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((1 1, 3 1, 3 3, 1 3, 1 1)))",
          "POLYGON ((0 0, 3 3, 3 0, 0 3, 0 0))",
          "POLYGON ((-200 -90, 200 -90, 200 95, -200 -90))",
          "LINESTRING (0 0, 3 3)",
          "LINESTRING (0.5 0, 0.5 2)",
          "MULTIPOINT ((0 0), (2.5 2.5))",
          "POINT (1.5 1.5)",
          "POLYGON EMPTY");

  private Zones() {}

  /** ZONES has them all, and AREAS only polygons, so that an index can settle every point. */
  static void create(TestDatabase db) {
    Random random = new Random(7);
    List<List<Object>> rows = new ArrayList<>();
    for (int serial = 0; serial < 30; serial++) {
      double x = random.nextInt(7) * 0.5;
      double y = random.nextInt(7) * 0.5;
      double right = x + random.nextInt(5) * 0.5 - 0.5;
      double top = y + 0.5 + random.nextInt(3) * 0.5;
      String shape = serial < ODD.size() ? ODD.get(serial) : polygon(x, y, random);
      rows.add(
          Arrays.asList(
              serial,
              serial,
              "k" + random.nextInt(2),
              0.5,
              serial == 11 ? null : WellKnownText.read(shape).orElseThrow(),
              serial == 12 ? null : x,
              y,
              right,
              top));
    }
    db.run(
        "CREATE TABLE zones (id INT, serial INT, kind VARCHAR, reach DOUBLE, geom GEOMETRY, x1 DOUBLE, y1 REAL, x2 DECIMAL(5, 2), y2 DOUBLE)");
    db.insertAll("INSERT INTO zones VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows);
    db.run("CREATE TABLE areas AS SELECT * FROM zones WHERE serial NOT BETWEEN 5 AND 8");
  }

  /** A star with its corners on the grid, or with many between its lines. */
  static String polygon(double x, double y, Random random) {
    int corners = random.nextBoolean() ? 4 : 48;
    double size = 0.5 * (1 + random.nextInt(3));
    List<String> ring = new ArrayList<>();
    for (int corner = 0; corner < corners; corner++) {
      double radius = corner % 3 == 1 && corners > 4 ? size / 2 : size;
      double angle = 2 * Math.PI * corner / corners;
      ring.add(
          (x + Math.rint(64 * radius * Math.cos(angle)) / 64)
              + " "
              + (y + Math.rint(64 * radius * Math.sin(angle)) / 64));
    }
    return "POLYGON ((%s, %s))".formatted(String.join(", ", ring), ring.get(0));
  }
}
