package org.vicinity.engine.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.engine.SessionOptions;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;

/** GEOGRAPHY, declared shapes and SRIDs: what PostGIS cannot be asked about. */
class SpatialTypesTest {
  private static TestDatabase db;

  /** Points on both sides of the date line, and up to the pole. */
  @BeforeAll
  static void createPlaces() {
    db =
        new TestDatabase()
            .run(
                "CREATE TABLE places (id INT, lon DOUBLE, lat DOUBLE, geom geometry(Point, 4326), geog GEOGRAPHY)");
    Random random = new Random(1);
    db.insertAll(
        "INSERT INTO places (id, lon, lat) VALUES (?, ?, ?)",
        IntStream.range(0, 80)
            .mapToObj(
                id ->
                    List.<Object>of(
                        id,
                        Math.IEEEremainder(random.nextDouble(160, 200), 360),
                        random.nextDouble(80, 90)))
            .toList());
    db.run(
        "UPDATE places SET geom = ST_Point(lon, lat), geog = ST_Point(lon, lat)",
        "CREATE VIEW spots AS SELECT id, geog FROM places",
        "CREATE TABLE mixed AS SELECT id, ST_SetSRID(geom, CASE id WHEN 40 THEN 3857 ELSE 4326 END) AS geom FROM places");
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      SELECT ST_Contains(geog, geom) FROM places | 42883 | ST_Contains does not take a GEOGRAPHY. Use ST_Covers
      SELECT geog && geog FROM places | 42883 | (&&) does not take a GEOGRAPHY
      SELECT ST_Union(geog) FROM places | 42883 | ST_Union does not take a GEOGRAPHY
      SELECT * FROM places, ST_MakeGrid(geog, 1, 1) | 42883 | does not take a GEOGRAPHY
      SELECT ST_X(1) | 42883 | ST_X(INTEGER)
      SELECT * FROM places, ST_Dump(geom) | 42883 | ST_Explode
      SELECT id, ST_Extent(geom) FROM places GROUP BY id | 42000 | ST_Extent(ST_Collect(
      SELECT ST_Point(60, 100)::geography | 22000 | latitude 100
      SELECT 'SRID=3857;POINT(1 2)'::geography | 22023 | SRID 3857
      SELECT 'POINT(1 2)'::geometry(Dot) | 22023 | 'Dot' is no shape
      SELECT 'POINT(1 2)'::geometry(PointZ) | 22023 | has no Z
      SELECT ST_Length('LINESTRING(0 0, 180 0)'::geography) | 22000 | opposite points
      SELECT ST_Buffer('LINESTRING(0 0, 90 0)'::geography, 1) | 0A000 | within 2,002 km
      SELECT ST_Segmentize('LINESTRING(0 0, 90 0)'::geography, 1e-9) | 54000 | points
      SELECT ST_Buffer(geog, 1, 20000000) FROM places | 54000 | segments
      INSERT INTO places (geom) VALUES ('LINESTRING(0 0, 1 1)') | 22023 | GEOMETRY(Point, 4326) cannot hold LINESTRING
      INSERT INTO places (geom) SELECT geom FROM mixed | 22023 | has SRID 3857
      UPDATE places SET geom = ST_Point(lon, lat, 4326) | 22023 | has a Z
      SELECT ST_Intersection(geom, 'SRID=3857;POINT(1 2)') FROM places | 22023 | ST_Intersection was given geometries of two SRIDs, 4326 and 3857
      SELECT ST_MakeLine(ST_Point(0, 0), geom, 'SRID=3857;POINT(1 2)') FROM places | 22023 | two SRIDs
      SELECT COUNT(*) FROM mixed a JOIN places b ON ST_DWithin(a.geom, b.geom, 0.1) AND a.id <> b.id | 22023 | two SRIDs
          SELECT a.id FROM mixed a, mixed b, mixed c WHERE a.id < b.id AND b.id < c.id ORDER BY (a.geom <-> b.geom) + (a.geom <-> c.geom) + (b.geom <-> c.geom) LIMIT 1 | 22023 | two SRIDs
          SELECT ST_Collect(geom) FROM mixed | 22023 | two SRIDs
      SELECT * FROM NEIGHBORS(TABLE mixed, 1) | 22000 | id 40 has SRID 3857
      """)
  void refusals(String sql, String state, String message) {
    VicinityException failure = db.failure(sql);
    assertThat(failure).hasMessageContaining(message);
    assertThat(failure.state().code()).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ST_Point(1, 2, 4326) | ST_SetSRID
      ST_Point(1, 2, 30) |
      ST_MakePoint(1, 2, 4326) |
      ST_AsText(ST_Extent(geom)) | ST_Collect
      ST_Extent(ST_SetSRID(ST_Point(id, 1), 4326)) | ST_Collect
      id, ST_Extent(geom) |
      ST_Extent(ST_Collect(geom)) |
      ST_Distance(geog, geog, TRUE) | sphere
      ST_Distance(geog, geog, FALSE) |
      ST_Distance(geog, geog) |
      """)
  void warnings(String columns, String warning) {
    db.rows("SELECT " + columns + " FROM places");
    assertThat(db.warnings())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(text -> text.contains(warning));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ST_DWithin(a.geog, b.geog, 50000)",
        "ST_DWithin(a.geom::geography, b.geom::geography, 50000, FALSE)",
        "ST_DWithin(a.geom, b.geom, 50000, FALSE)",
        "ST_Distance(ST_SetSRID(ST_MakePoint(a.lon, a.lat), 4326)::geography, b.geom) <= 50000",
        "a.geog <-> b.geog <= 50000"
      })
  void aJoinOnGeographyUsesTheIndex(String condition) {
    String sql = "SELECT a.id, b.id FROM places a JOIN places b ON %s ORDER BY 1, 2";
    List<List<Object>> expected = new ArrayList<>();
    List<List<Object>> places = db.rows("SELECT id, lon, lat FROM places");
    for (List<Object> a : places) {
      for (List<Object> b : places) {
        if (Metric.SPHERE.distance(
                (Double) a.get(1), (Double) a.get(2), (Double) b.get(1), (Double) b.get(2))
            <= 50_000) {
          expected.add(List.of(a.get(0), b.get(0)));
        }
      }
    }
    assertThat(db.explain(sql.formatted(condition))).contains("RadiusSearch", "metric=[sphere]");
    assertThat(db.rows(sql.formatted(condition)))
        .hasSizeGreaterThan(2 * places.size())
        .isEqualTo(expected);
  }

  @Test
  void theNearestGeographiesComeFromTheIndex() {
    String sql = "SELECT id FROM spots ORDER BY geog <-> ST_Point(?, ?) LIMIT 5";
    assertThat(db.explain(sql.replace("?", "85"))).contains("NearestSearch", "metric=[sphere]");
    assertThat(db.rows(sql, 180.0, 85.0))
        .isEqualTo(db.rows("SELECT id FROM NEAREST_POINTS(TABLE places, 180, 85, 5) ORDER BY seq"));
  }

  @Test
  void aTableFunctionMeasuresGeographyInMetres() {
    String sql = "SELECT * FROM TOP_K_TRIANGLES(TABLE %s, k => 3%s)";
    assertThat(db.rows(sql.formatted("spots", ""))).isEqualTo(db.rows(sql.formatted("places", "")));
    assertThat(db.rows(sql.formatted("spots", ", metric => 'plane'")))
        .isEqualTo(db.rows(sql.formatted("places", ", geom => 'geom'")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COALESCE(geom, geog) FROM places",
        "SELECT CASE WHEN id >= 0 THEN geog ELSE 'POINT(0 0)' END FROM places",
        "SELECT geom FROM places UNION ALL SELECT geog FROM places",
        "SELECT 'SRID=4326;POINT(180 85)' UNION ALL SELECT geog FROM places",
        "SELECT ST_Centroid(ST_Collect(geog)) FROM spots"
      })
  void whatIsMadeOfGeographyIsGeography(String query) {
    assertThat(
            (Double)
                db.value("SELECT MIN(ST_Distance(g, ST_Point(0, 0))) FROM (" + query + ") q (g)"))
        .isGreaterThan(1e7);
  }

  @Test
  void aBufferAndItsCentroidAreTrueAcrossTheDateLine() {
    double circle = Math.PI * 1e8;
    for (List<Object> row :
        db.rows(
            "SELECT ST_Area(b), ST_Distance(ST_Centroid(b), geog) FROM (SELECT geog, ST_Buffer(geog, 10000, 64) AS b FROM places)")) {
      assertThat((Double) row.get(0)).isCloseTo(circle, within(circle * 2e-4));
      assertThat((Double) row.get(1)).isLessThan(1e-3);
    }
  }

  @Test
  void declaredTypesOutliveTheSession(@TempDir Path folder) {
    String file = folder.resolve("db").toString();
    try (TestDatabase first = new TestDatabase(file, SessionOptions.DEFAULT)) {
      first.run(
          "CREATE TABLE t (a geography(PointZ), b geometry(MultiPolygon, 3857), c GEOMETRY)",
          "ALTER TABLE t ADD COLUMN d geography(Point)",
          "ALTER TABLE t RENAME COLUMN d TO e",
          "INSERT INTO t (a) VALUES ('POINT Z (0 1 5)')",
          "CREATE TABLE copied AS SELECT a FROM t");
    }
    try (TestDatabase again = new TestDatabase(file, SessionOptions.DEFAULT)) {
      assertThat(again.lines("SELECT ST_AsEWKT(a), CAST(a <-> 'POINT(0 0)' AS INT) FROM copied"))
          .containsExactly("'SRID=4326;POINT Z(0 1 5)' 111195");
      assertThat(again.error("INSERT INTO t (a) VALUES ('POINT(0 0)')"))
          .contains("GEOGRAPHY(PointZ, 4326)");
      assertThat(again.error("INSERT INTO t (b) VALUES ('POINT(0 0)')"))
          .contains("GEOMETRY(MultiPolygon, 3857)");
      assertThat(again.error("UPDATE t SET e = a")).contains("GEOGRAPHY(Point, 4326)");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"places", "(SELECT id FROM places UNION ALL SELECT 0)"})
  void aConstantGeometryIsNotMadeForEachRow(String table) {
    List<List<Object>> rows =
        db.rows(
            "SELECT ST_Buffer('POINT(0 0)', 1), ST_Buffer('POINT(0 0)', 2), ST_Buffer('POINT(0 0)', id) FROM "
                + table);
    assertThat(rows.get(2).get(0)).isSameAs(rows.get(1).get(0)).isEqualTo(rows.get(1).get(2));
    assertThat(rows.get(2).get(1)).isSameAs(rows.get(1).get(1)).isEqualTo(rows.get(2).get(2));
  }

  @Test
  void textThatCalciteWroteStillGivesItsSrid() {
    assertThat(db.value("SELECT ST_SRID(ST_GeomFromEWKT('srid:4326;POINT (1 2)'))"))
        .isEqualTo(4326);
  }
}
