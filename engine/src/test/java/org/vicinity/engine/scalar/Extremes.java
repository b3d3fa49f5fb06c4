package org.vicinity.engine.scalar;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.ByteString;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vicinity.formats.wkt.WellKnownText;

/** The kinds of argument, each with a plain value first and then values that invite trouble. */
enum Extremes {
  TEXT("VARCHAR", texts()),
  WHOLE(
      "INTEGER",
      List.of(
          2,
          0,
          -1,
          1,
          90_000,
          20_000_000,
          99_999_999,
          -99_999_999,
          Integer.MAX_VALUE,
          Integer.MIN_VALUE)),
  REAL(
      "DOUBLE",
      List.of(
          1.5,
          0.0,
          -1.0,
          1e-7,
          1e-300,
          500.0,
          1e18,
          1e308,
          -1e308,
          Double.NaN,
          Double.POSITIVE_INFINITY)),
  DECIMAL(
      "DECIMAL(38, 12)",
      Stream.of("1.5", "0", "-1", "1e-12", "0.001", "500", "9e25", "-9e25")
          .map(BigDecimal::new)
          .toList()),
  BYTES(
      "VARBINARY",
      List.of(
          ByteString.of("0101000000000000000000f03f000000000000f03f", 16),
          ByteString.EMPTY,
          ByteString.of("0102000000ffffff7f", 16),
          ByteString.of("010700000001000000".repeat(50_000), 16),
          new ByteString(new byte[1_000_000]))),
  MOMENT(
      "TIMESTAMP",
      Stream.of("2020-02-29T12:00", "0001-01-01T00:00", "9999-12-31T23:59:59.999")
          .map(LocalDateTime::parse)
          .toList()),
  GEOMETRY("GEOMETRY", geometries());

  final String type;

  @SuppressWarnings("ImmutableEnumChecker") // No test changes them.
  final List<?> values;

  Extremes(String type, List<?> values) {
    this.type = type;
    this.values = values;
  }

  private static List<String> texts() {
    return List.of(
        "a",
        "",
        "g",
        "\0\ud800\\",
        "a".repeat(400),
        "a".repeat(1_000_000),
        "a".repeat(500_000) + "b",
        "ab ".repeat(4_000),
        "9".repeat(1_000_000),
        "1e99999999",
        "1e-99999999",
        "%a%a%a%a%a%a%a%a%b",
        "(.*a){20}b",
        "([a-z]| )+",
        "(|)".repeat(60) + "(?!)",
        "(".repeat(10_000),
        "\\0".repeat(2_000),
        "YYYY-MM-DD Month ".repeat(1_000),
        "quad_segs=20000000",
        "quad_segs=5000 join=mitre side=left",
        "[".repeat(900) + "1,".repeat(100_000) + "1" + "]".repeat(900),
        "[".repeat(100_000),
        "{\"a\":[\"" + "a".repeat(400) + "\", 1e99999999]}",
        "lax $" + "..*".repeat(10),
        "strict $" + "[0,0,0,0]".repeat(30),
        "lax $.a[?(@ =~ /(.*a){20}b/)]",
        "POINT (1e999 NaN)",
        "GEOMETRYCOLLECTION (".repeat(20_000),
        "{\"type\":\"Polygon\",\"coordinates\":[[[]]]}",
        "<Point><coordinates>1</coordinates></Point>");
  }

  private static List<Geometry> geometries() {
    GeometryFactory factory = new GeometryFactory();
    Random random = new Random(1);
    CoordinateList scattered = new CoordinateList();
    IntStream.range(0, 5_000)
        .forEach(i -> scattered.add(new Coordinate(random.nextDouble(), random.nextDouble())));
    scattered.closeRing();
    Coordinate[] tangle = scattered.toCoordinateArray();
    List<Geometry> geometries = new ArrayList<>();
    Stream.of(
            "POINT (0 0)",
            "POINT EMPTY",
            "POLYGON EMPTY",
            "POINT (NaN NaN)",
            "LINESTRING (0 0, 1000000 1)",
            "LINESTRING (0 0, 0 0)",
            "LINESTRING (0 0, 1e999 1, NaN 2, 3 3)",
            "POLYGON ((0 0, 9 9, 9 0, 0 9, 0 0))",
            "POLYGON ((-1e308 -1e308, 1e308 -1e308, 0 1e308, -1e308 -1e308))",
            "GEOMETRYCOLLECTION (POINT (1 1), LINESTRING EMPTY, POLYGON ((0 0, 1e-300 0, 0 1e-300, 0 0)))")
        .forEach(text -> geometries.add(WellKnownText.read(text).orElseThrow()));
    geometries.add(factory.createLineString(tangle));
    geometries.add(factory.createPolygon(tangle));
    geometries.add(factory.createMultiPointFromCoords(tangle));
    geometries.add(factory.createPoint(new Coordinate(0, 0)).buffer(1, 2_500));
    return geometries;
  }
}
