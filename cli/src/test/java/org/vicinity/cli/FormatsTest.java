package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FormatsTest {
  private static final String EVERY_TYPE =
      """
      SELECT 9007199254740993 AS i, 1e-5 AS d, 1.2e7 AS e, 1e300 AS f, 0.50 AS n, TRUE AS b,
        DATE '2024-02-29' AS dt, TIMESTAMP '2024-03-31 02:30:00' AS ts, x'0aff' AS bin,
        ST_Point(1, 2) AS g, CAST(NULL AS DOUBLE) AS nothing, '' AS blank
      """;

  private static Run run(String format, String sql) {
    return Run.of("sql", "--format", format, "-e", sql);
  }

  @Test
  void csvSpellsEveryType() {
    assertThat(run("csv", EVERY_TYPE).rows())
        .isEqualTo(
            """
            i,d,e,f,n,b,dt,ts,bin,g,nothing,blank
            9007199254740993,0.00001,12000000.0,1.0E300,0.50,true,2024-02-29,\
            2024-03-31 02:30:00,0aff,POINT (1 2),,""
            """);
  }

  @Test
  void csvQuotesWhatAReaderWouldSplitOrTrim() {
    assertThat(run("csv", "SELECT 'a,b' AS \"x,y\", 'say \"hi\"' b, E'l\\nm' c, ' p' d, 'q;r' e"))
        .extracting(Run::rows)
        .isEqualTo("\"x,y\",b,c,d,e\n\"a,b\",\"say \"\"hi\"\"\",\"l\nm\",\" p\",\"q;r\"\n");
  }

  @Test
  void csvKeepsFormulasAsTextUnlessRaw() {
    String sql = "SELECT '=1+1' AS \"@a\", '+1' b, '-1-1' c, ' =1' d, '-2.5' e, -3 f, 'a=b' g";

    assertThat(run("csv", sql).rows())
        .isEqualTo("'@a,b,c,d,e,f,g\n'=1+1,'+1,'-1-1,' =1,-2.5,-3,a=b\n");
    assertThat(Run.of("sql", "--format=csv", "--raw", "-e", sql).rows())
        .isEqualTo("@a,b,c,d,e,f,g\n=1+1,+1,-1-1,\" =1\",-2.5,-3,a=b\n");
  }

  @Test
  void jsonKeepsTypes() {
    assertThat(run("json", EVERY_TYPE).rows())
        .isEqualTo(
            """
            [
            {"i":9007199254740993,"d":0.00001,"e":12000000.0,"f":1.0E300,"n":0.50,"b":true,\
            "dt":"2024-02-29","ts":"2024-03-31 02:30:00","bin":"0aff","g":"POINT (1 2)",\
            "nothing":null,"blank":""}
            ]
            """);
  }

  @Test
  void jsonStaysValidWithRepeatedNamesInfinityAndNoRows() {
    String sql =
        "SELECT v AS a, '\"' AS a, CAST('Infinity' AS DOUBLE) AS a_2 FROM (VALUES 1, 2) t (v)";

    assertThat(run("json", sql).rows())
        .isEqualTo(
            """
            [
            {"a":1,"a_3":"\\"","a_2":"Infinity"},
            {"a":2,"a_3":"\\"","a_2":"Infinity"}
            ]
            """);
    assertThat(run("json", sql + " WHERE v = 3").rows()).isEqualTo("[]\n");
  }

  @Test
  void geoJsonMakesPointsOfCoordinates() {
    String sql = "SELECT * FROM (VALUES (52.5, 13.123456789012), (NULL, 0)) t (Lat, Lng)";

    assertThat(run("geojson", sql).rows())
        .isEqualTo(
            """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","geometry":{"type":"Point","coordinates":[13.123456789012,52.5]},\
            "properties":{"Lat":52.5,"Lng":13.123456789012}},
            {"type":"Feature","geometry":null,"properties":{"Lat":null,"Lng":0.000000000000}}
            ]}
            """);
  }

  @Test
  void geoJsonWindsRingsAsTheStandardAsks() {
    String wkt =
        "GEOMETRYCOLLECTION (MULTIPOINT Z (1 2 3),"
            + " POLYGON ((0 0, 0 9, 9 0, 0 0), (1 1, 2 1, 1 2, 1 1)))";

    assertThat(run("geojson", "SELECT 7 AS id, '" + wkt + "' AS geom").rows().replace(".0", ""))
        .contains(
            """
            {"type":"GeometryCollection","geometries":[\
            {"type":"MultiPoint","coordinates":[[1,2,3]]},{"type":"Polygon","coordinates":\
            [[[0,0],[9,0],[0,9],[0,0]],[[1,1],[1,2],[2,1],[1,1]]]}]},"properties":{"id":7}}
            """);
  }

  @Test
  void geoJsonSaysWhatItLacks() {
    Run shapeless = run("geojson", "SELECT 1 AS a, 2 AS b");

    assertThat(shapeless.failure()).contains("needs a geometry column", "columns are: a, b");
    assertThat(shapeless.out()).isEmpty();
    assertThat(run("geojson", "SELECT 'east' AS x, 2 AS y").failure())
        .contains("finite numbers in x and y, but a row has 'east' and '2'");
  }

  @Test
  void tablesAlignWideAndMultiLineTextAndDisarmControlCharacters() {
    String sql =
        "SELECT * FROM (VALUES ('東京', 1), (E'a\\nb', NULL), (U&'\\001b[2J', -100)) t (name, n)";

    assertThat(run("table", sql).rows())
        .isEqualTo(
            """
             name    |    n
            ---------+------
             東京    |    1
             a       | NULL
             b       |
             \\x1b[2J | -100
            """);
  }

  @Test
  void tablesStreamPastTheRowsThatSetTheWidths() {
    String values =
        IntStream.range(0, 40).mapToObj(Integer::toString).collect(Collectors.joining(","));
    String sql =
        "WITH t (v) AS (VALUES " + values + ") SELECT 40 * a.v + b.v AS n FROM t a, t b ORDER BY n";

    assertThat(run("table", sql).rows().lines().skip(2).map(line -> Integer.valueOf(line.strip())))
        .isEqualTo(IntStream.range(0, 1600).boxed().toList());
  }
}
