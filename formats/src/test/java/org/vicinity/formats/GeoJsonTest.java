package org.vicinity.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoJsonTest extends FileFixture {
  private static final String POINT = "{'type':'Point','coordinates':[1,2]}";

  private static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  private static String feature(String properties, String geometry) {
    return json("{'type':'Feature','properties':%s,'geometry':%s}".formatted(properties, geometry));
  }

  private static String collection(String... features) {
    return json("{'type':'FeatureCollection','features':[") + String.join(",", features) + "]}";
  }

  @Test
  void givesPropertiesAndCoordinates() {
    Result result =
        read(
            json(
                """
                {'properties': {'title': 'not a column'}, 'features': [
                  {'geometry': {'coordinates': [-3.5, 40.125, 7], 'type': 'Point'}, 'id': 'a',
                   'properties': {'code': '12', 'n': 9007199254740993, 'v': 1.234}},
                  {'type': 'Feature', 'geometry': null, 'properties': null},
                  {'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [null, null]},
                   'properties': {'v': NaN, 'on': '2024-01-31', 'ok': true, 'tags': [1.10, {}]}}
                ], 'type': 'FeatureCollection', 'bbox': [0, 0, 1, 1]}
                """));
    assertThat(result.columns())
        .isEqualTo(
            "id VARCHAR, code VARCHAR, n BIGINT, v DOUBLE, on DATE, ok BOOLEAN, tags VARCHAR,"
                + " longitude DOUBLE, latitude DOUBLE, z DOUBLE");
    assertThat(result.rows())
        .containsExactly(
            row("a", "12", 9007199254740993L, 1.234, null, null, null, -3.5, 40.125, 7.0),
            row(new Object[10]),
            row(null, null, null, null, date("2024-01-31"), true, "[1.10,{}]", null, null, null));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void readsEveryWrapping() {
    String one = feature("{}", POINT);
    String multi = feature("{}", "{'type':'MultiPoint','coordinates':[['1','2']]}");
    for (String text : List.of(one, json(POINT), "[" + one + "]", collection(one), multi)) {
      assertThat(read(text).rows()).as(text).containsExactly(row(1.0, 2.0));
    }
    assertThat(read(one + "\n" + one + "\n").rows()).hasSize(2);
    assertThat(read(collection()).columns()).isEqualTo("longitude DOUBLE, latitude DOUBLE");
  }

  @Test
  void givesTheGeometryFirstClaimOnNames() {
    String text = feature("{'ID':5,'Latitude':'old'}", POINT).replaceFirst("\\{", "{\"id\":1,");
    assertThat(read(text).names())
        .containsExactly("feature_id", "ID", "Latitude_2", "longitude", "latitude");
  }

  @Test
  void keepsOtherShapesAsGeometries() {
    Result result =
        read(
            collection(
                feature("{}", POINT),
                feature("{}", "{'type':'Polygon','coordinates':[[[0,0],[1,0],[0,1],[0,0]]]}"),
                feature("{}", "{'type':'GeometryCollection','geometries':[" + POINT + "]}")));
    assertThat(result.columns()).isEqualTo("longitude DOUBLE, latitude DOUBLE, geom GEOMETRY");
    assertThat(result.column(2))
        .map(Object::toString)
        .containsExactly(
            "POINT (1 2)", "POLYGON ((0 0, 1 0, 0 1, 0 0))", "GEOMETRYCOLLECTION (POINT (1 2))");
    assertThat(result.warnings()).singleElement().asString().contains("features 2, 3");
  }

  @ParameterizedTest
  @CsvSource({
    "urn:ogc:def:crs:OGC:1.3:CRS84, longitude",
    "EPSG:4326, longitude",
    "urn:ogc:def:crs:EPSG::27700, x"
  })
  void neverCallsProjectedCoordinatesDegrees(String crs, String firstColumn) {
    String member = json(",'crs':{'type':'name','properties':{'name':'" + crs + "'}}}");
    String text = collection(feature("{}", POINT)).replaceFirst("}$", member);
    assertThat(read(text).names()).startsWith(firstColumn);
  }

  @Test
  void treatsAMalformedGeometryAsABadRow() {
    String text =
        collection(feature("{}", POINT), feature("{'a':1}", "{'type':'Point','coordinates':[1]}"));
    assertThat(refusal(text)).startsWith("feature 2 has no valid GeoJSON geometry");
    assertThat(read(text, "on_bad_row", "skip").rows()).containsExactly(row(1.0, 2.0));
  }

  @Test
  void refusesOtherJson() {
    assertThat(refusal(json("[{'a':1}]"))).startsWith("it is JSON, but holds no GeoJSON");
    assertThat(refusal(json("{'features':[\n") + feature("{}", POINT)))
        .matches("the JSON is broken at line 2, column \\d+: Unexpected end-of-input");
    assertThat(refusal(json(POINT), "header", true))
        .isEqualTo("Argument header does not apply to a file in the format 'geojson'");
  }
}
