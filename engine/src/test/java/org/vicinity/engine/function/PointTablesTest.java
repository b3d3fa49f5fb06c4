package org.vicinity.engine.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.engine.TestDatabase;

class PointTablesTest {
  private final TestDatabase db = new TestDatabase();

  @AfterEach
  void close() {
    db.close();
  }

  private static String nearest(String select, String options) {
    return "SELECT id, distance FROM NEAREST_POINTS((SELECT %s), 0, 0, 9%s)"
        .formatted(select, options == null ? "" : ", " + options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 AS Lng, 2 AS LATITUDE, 3 AS x, 4 AS y |                    | lon=[Lng], lat=[LATITUDE], metric=[sphere], id=[row number]
          1 AS lon, 3 AS x, 4 AS y, 5 AS ID       |                    | x=[x], y=[y], metric=[plane], id=[ID]
          1 AS lon, 2 AS lat, 3 AS e, 4 AS y      | x => 'e'           | x=[e], y=[y], metric=[plane]
          ST_Point(1, 2) AS shape, 'a' AS code    | id => 'code'       | geom=[shape], metric=[plane], id=[code]
          'POINT (1 2)' AS wkt | geom => 'wkt', metric => 'sphere'     | geom=[wkt], metric=['sphere']
          """)
  void explainShowsWhatWasChosen(String select, String options, String chosen) {
    assertThat(db.explain(nearest(select, options))).contains(chosen);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 AS a, 2 AS b               |            | No coordinate columns were found. The table's columns are: a, b. Choose with lon => 'name', lat => 'name' for degrees; x => 'name', y => 'name' for a plane; or geom => 'name'
          1 AS lon, 1 AS lng, 2 AS lat |            | The lon column is ambiguous: it could be lon or lng. The table's columns are: lon, lng, lat. Choose with lon => 'name'
          1 AS x, 2 AS y               | x => 'z'   | Option x names the column 'z', which does not exist. The table's columns are: x, y. Choose with x => 'name'
          1 AS x, 2 AS y               | x => 'y'   | One column would be both x and y. The table's columns are: x, y. Choose with x => 'name', y => 'name'
          1 AS x, 2 AS y               | lon => 'x' | No column is named latitude or lat. The table's columns are: x, y. Choose with lat => 'name'
          1 AS x, 2 AS y    | lon => 'x', y => 'y'  | Give the coordinates in one way only: lon and lat, or x and y, or geom
          1 AS x, 2 AS y    | metric => 'flat'      | Argument metric must be one of 'plane', 'sphere', but is 'flat'
          '1' AS x, 2 AS y             |            | The x column must hold numbers, but x is CHAR(1). Cast it, or choose another with x => 'name'
          1 AS lon, 91 AS lat, 'a' AS id |          | The row with id 'a' has latitude 91, which is outside -90 to 90; the longitude and latitude columns may be swapped
          181 AS lon, 1 AS lat         |            | The row with id 1 has longitude 181, which is outside -180 to 180
          CAST('NaN' AS DOUBLE) AS x, 1 AS y |      | The row with id 1 has x NaN, which is not a finite number
          'here' AS g                  | geom => 'g' | The row with id 1 has 'here', which is not WKT
          'LINESTRING (0 0, 1 1)' AS g | geom => 'g' | The row with id 1 has a LineString, which is not a point; ST_Centroid makes one
          1 AS x, 2 AS y, CAST(NULL AS INT) AS id | | Row 1, at (1, 2), has a NULL id. Fill it in, or choose another column with id => 'name'
          * FROM (VALUES (9, 0, 0), (3, 1, 1), (9, 2, 2)) t (id, x, y) | | The id 9 is repeated. Ids must be unique; choose another column with id => 'name'
          """)
  void aBadTableNamesItsFault(String select, String options, String message) {
    assertThat(db.error(nearest(select, options))).isEqualTo(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TINYINT", "SMALLINT", "INTEGER", "BIGINT", "VARCHAR", "DOUBLE"})
  void idsKeepTheirTypeAndItsOrder(String type) {
    db.run(
        "CREATE TABLE p (id %s, x INT, y REAL)".formatted(type),
        "INSERT INTO p VALUES (9, 0, 0), (10, 0, 0), (-1, 0, 0)");
    String sql = "SELECT id1, id2, id3 FROM TOP_K_TRIANGLES(TABLE p, 1)";
    assertThat(db.columns(sql)).containsExactly("id1 " + type, "id2 " + type, "id3 " + type);
    assertThat(db.rows(sql).get(0))
        .isEqualTo(
            db.rows("SELECT id FROM p ORDER BY id").stream().map(row -> row.get(0)).toList());
  }

  @Test
  void thePrimaryKeyServesAsIdThroughViewsFiltersAndCtes() {
    db.run(
        "CREATE TABLE p (x INT, y INT, code VARCHAR PRIMARY KEY)",
        "INSERT INTO p VALUES (3, 4, 'b'), (0, 1, 'a')",
        "CREATE VIEW v (tag, x, y) AS SELECT code, x, y FROM p");
    assertThat(db.lines(nearest("* FROM p", null))).containsExactly("'a' 1", "'b' 5");
    assertThat(
            db.lines(
                "WITH q AS (SELECT y, x, tag AS t FROM v WHERE x > 0) "
                    + nearest("* FROM q", null)))
        .containsExactly("'b' 5");
    assertThat(db.lines(nearest("x, y FROM p", null))).containsExactly("2 1", "1 5");
    assertThat(db.lines(nearest("a.* FROM p a, p b WHERE a.x = 0", null)))
        .containsExactly("1 1", "2 1");
  }

  @Test
  void rowsWithNullsAreLeftOutWithOneWarningButStillNumbered() {
    db.run(
        "CREATE TABLE p (x INT, y INT, kind VARCHAR)",
        "INSERT INTO p VALUES (NULL, 1, 'a'), (0, 1, 'a'), (1, NULL, 'b'), (0, 2, NULL)");
    for (int run = 0; run < 2; run++) {
      assertThat(
              db.lines(
                  "SELECT n.id FROM (VALUES 0, 3) v (y), NEAREST_POINTS(TABLE p, 0, v.y, 1) n"))
          .containsExactly("2", "4");
      assertThat(db.warnings()).containsExactly("2 rows with a NULL coordinate were left out");
    }
    assertThat(db.lines("SELECT * FROM COLOCATIONS(TABLE p, 5, 0.1)")).isEmpty();
    assertThat(db.warnings())
        .containsExactly("3 rows with a NULL coordinate or feature were left out");
  }

  @Test
  void zeroPerimetersWarnOfDistinctLocations() {
    db.run(
        "CREATE TABLE p (x INT, y INT)",
        "INSERT INTO p VALUES (0, 0), (0, 0), (0, 0), (3, 0), (0, 4)");
    assertThat(db.lines("SELECT perimeter FROM TOP_K_TRIANGLES(TABLE p, 1)")).containsExactly("0");
    assertThat(db.warnings()).singleElement().asString().contains("distinct_locations => TRUE");
    assertThat(db.lines("SELECT * FROM TOP_K_TRIANGLES(TABLE p, 9, distinct_locations => TRUE)"))
        .containsExactly("1 1 4 5 12 POLYGON ((0 0, 3 0, 0 4, 0 0))");
    assertThat(db.warnings()).isEmpty();
  }

  @Test
  void aPatternsTextLeadsToItsPoints() {
    db.run(
        "CREATE TABLE p (id INT, type VARCHAR, x INT, y INT)",
        "INSERT INTO p VALUES (1, 'bar, \"open\"', 0, 0), (2, 'café', 0, 1), (3, 'café', 1, 0), (4, 'café', 9, 9)");
    assertThat(db.value("SELECT features FROM COLOCATIONS(TABLE p, 1, 0.5)"))
        .isEqualTo("\"bar, \"\"open\"\"\", café");
    String join =
        "SELECT m.* FROM COLOCATIONS(TABLE p, 1, 0.5) c, %s(TABLE p, 1, c.features) m WHERE m.feature = 'café'";
    assertThat(db.lines(join.formatted("COLOCATION_MEMBERS")))
        .containsExactly("'café' 2", "'café' 3");
    assertThat(db.lines(join.formatted("COLOCATION_INSTANCES")))
        .containsExactly("1 'café' 2", "2 'café' 3");
  }

  @Test
  void aFeatureMayBeOfAnyType() {
    db.run(
        "CREATE TABLE p (day DATE, x INT, y INT)",
        "INSERT INTO p VALUES ('2024-01-02', 0, 0), ('2024-01-01', 0, 1)");
    assertThat(db.lines("SELECT * FROM COLOCATIONS(TABLE p, 1, 1, feature => 'day')"))
        .containsExactly("'2024-01-01, 2024-01-02' 2 1");
  }

  @Test
  void aWindowNeedsWhatItCountsBy() {
    db.run("CREATE TABLE p (id INT, x INT, y INT)");
    assertThat(db.error("SELECT * FROM TRIANGLE_CHANGES(TABLE p, 1)"))
        .isEqualTo("TRIANGLE_CHANGES needs a window: give last_n or last_seconds");
    assertThat(db.error("SELECT * FROM TOP_K_TRIANGLES(TABLE p, 1, last_seconds => 5)"))
        .startsWith("Option last_seconds needs a timestamp column.")
        .endsWith("order_by => 'name'");
    assertThat(
            db.error(
                "SELECT * FROM TOP_K_TRIANGLES(TABLE p, 1, last_seconds => 5, order_by => 'x')"))
        .startsWith(
            "The order_by column must hold timestamps when last_seconds is given, but x is INTEGER");
    assertThat(db.error("SELECT * FROM TOP_K_TRIANGLES(TABLE p, 1, last_n => 0)"))
        .isEqualTo("Argument last_n must be 1 or more, but is 0");
  }

  @Test
  void anEmptyTableGivesNoRows() {
    db.run("CREATE TABLE p (id VARCHAR, kind INT, x INT, y INT)");
    for (String call :
        List.of(
            "TOP_K_TRIANGLES(TABLE p, 1)",
            "TOP_K_TRIANGLES(TABLE p, 1, last_n => 5)",
            "TRIANGLE_CHANGES(TABLE p, 1, last_n => 5)",
            "COLOCATIONS(TABLE p, 1, 0.5)",
            "NEIGHBORS(TABLE p, 1)",
            "NEAREST_POINTS(TABLE p, 0, 0, 1)")) {
      assertThat(db.rows("SELECT * FROM " + call)).as(call).isEmpty();
    }
  }
}
