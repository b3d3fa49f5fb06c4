package org.vicinity.cli.spatial;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of ordinary shapes in longitude and latitude. Those of one row lie close together: the
 * points {@code p} and {@code q}, the lines {@code l} and {@code m}, the polygons {@code a} (with a
 * hole in some rows) and {@code b}, and the multiples {@code ps}, {@code ls} and {@code bs}.
 */
final class RandomShapes {
  private static final int ROWS = 60;

  private final Random random = new Random(1);
  private double x;
  private double y;
  private double size;

  private RandomShapes() {}

  static void createTable(Connection connection) throws SQLException {
    RandomShapes shapes = new RandomShapes();
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE shapes (id INT, t DOUBLE PRECISION, n INT, p geometry(Point, 4326), q geometry(Point, 4326),
            l geometry(LineString, 4326), m geometry(LineString, 4326), a geometry(Polygon, 4326), b geometry(Polygon, 4326),
            ps geometry(MultiPoint, 4326), ls geometry(MultiLineString, 4326), bs geometry(MultiPolygon, 4326))""");
      statement.execute(
          IntStream.range(0, ROWS)
              .mapToObj(shapes::row)
              .collect(Collectors.joining(", ", "INSERT INTO shapes VALUES ", "")));
    }
  }

  private String row(int id) {
    x = random.nextInt(-150, 150);
    y = random.nextInt(-70, 70);
    size = Math.pow(10, random.nextInt(-2, 1));
    String hole = id % 3 == 0 ? ", " + ring(0, size / 10) : "";
    String shell = ring(0, size);
    // Random points would never lie on an outline.
    String corner = shell.substring(1, shell.indexOf(','));
    return Stream.of(
            "POINT (%s)".formatted(id % 7 == 0 ? corner : points(1)),
            "POINT (%s)".formatted(points(1)),
            "LINESTRING (%s)".formatted(points(random.nextInt(2, 6))),
            "LINESTRING (%s)".formatted(points(2)),
            "POLYGON (%s%s)".formatted(shell, hole),
            "POLYGON (%s)"
                .formatted(ring(random.nextDouble(2) * size, random.nextDouble(0.1, 1) * size)),
            "MULTIPOINT (%s)".formatted(points(5)),
            "MULTILINESTRING ((%s), (%s))".formatted(points(2), points(3)),
            "MULTIPOLYGON ((%s), (%s))".formatted(ring(-size, size / 2), ring(size, size / 2)))
        .collect(
            Collectors.joining(
                "', '",
                "(%d, %s, %d, '".formatted(id, random.nextInt(1, 100) / 100.0, random.nextInt(4)),
                "')"));
  }

  private String points(int count) {
    return Stream.generate(
            () -> place(random.nextDouble(-size, size), random.nextDouble(-size, size)))
        .limit(count)
        .collect(Collectors.joining(", "));
  }

  /** A star, which never crosses itself. */
  private String ring(double east, double radius) {
    List<String> corners = new ArrayList<>();
    int count = random.nextInt(5, 9);
    int turn = random.nextBoolean() ? 1 : -1;
    for (int i = 0; i < count; i++) {
      double angle = turn * 2 * Math.PI * i / count;
      double reach = random.nextDouble(0.5, 1) * radius;
      corners.add(place(east + reach * Math.cos(angle), reach * Math.sin(angle)));
    }
    return "(%s, %s)".formatted(String.join(", ", corners), corners.get(0));
  }

  private String place(double east, double north) {
    return String.format(Locale.ROOT, "%.7f %.7f", x + east, y + north);
  }
}
