package org.vicinity.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.spark.LocalSpark.row;
import static org.vicinity.spark.LocalSpark.table;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.VicinityException;

class BadInputTest {
  @Test
  void namesTheFirstBadRow() {
    assertRefused(
        triangles(
            "lon INT, lat INT", row(0, 0), row(null, 0), row(1, 1), row(41, 120), row(999, 0)),
        "The row with id 4 has latitude 120, which is outside -90 to 90; the longitude and latitude columns may be swapped");
    assertRefused(
        triangles("id STRING, x DOUBLE, y DOUBLE", row("a", 0.0, 0.0), row("b", Double.NaN, 0.0)),
        "The row with id 'b' has x NaN, which is not a finite number");
    assertRefused(
        triangles("id INT, x INT, y INT", row(1, 0, 0), row(null, null, 0), row(null, 2, 5)),
        "Row 3, at (2, 5), has a NULL id. Fill it in, or choose another column with id => 'name'");
    assertRefused(
        triangles("w STRING", row("here")).option("geom", "w"),
        "The row with id 1 has 'here', which is not WKT");
    assertRefused(
        triangles("w STRING", row("LINESTRING (0 0, 1 1)")).option("geom", "w"),
        "The row with id 1 has a LineString, which is not a point; ST_Centroid makes one");
    assertThat(LocalSpark.SESSION.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void findsAnIdThatIsRepeatedFarAway() {
    String advice = " is repeated. Ids must be unique; choose another column with id => 'name'";
    assertRefused(
        triangles("id INT, x INT, y INT", row(7, 0, 0), row(8, 1, 1), row(7, 900, 900)),
        "The id 7" + advice);
    assertRefused(
        triangles("id STRING, x INT, y INT", row("a", 0, 0), row("b", 1, 1), row("a", 900, 900)),
        "The id 'a'" + advice);
  }

  @Test
  void namesTheColumnOrArgument() {
    assertRefused(
        triangles("x INT, y INT").option("id", "key"),
        "Option id names the column 'key', which does not exist. The table's columns are: x, y. Choose with id => 'name'");
    assertRefused(
        triangles("x STRING, y INT"),
        "The x column must hold numbers, but x is STRING. Cast it, or choose another with x => 'name'");
    assertRefused(
        triangles("x INT, y INT").option("k", -1), "Argument k must be 0 or more, but is -1");
    assertRefused(
        triangles("x INT, y INT").option("k", 1.5),
        "Argument k must be a whole number, but is 1.5");
    assertRefused(
        triangles("x INT, y INT").option("metric", "flat"),
        "Argument metric must be one of 'plane', 'sphere', but is 'flat'");
    assertRefused(
        triangles("x INT, y INT").option("partitions", 0),
        "Argument partitions must be 1 or more, but is 0");
    assertRefused(
        Vicinity.colocations(table("x INT, y INT"), 1, 0),
        "Argument min_prevalence must be above 0 and at most 1, but is 0");
    assertThatThrownBy(() -> triangles("x INT").option("last_n", 5))
        .hasMessage(
            "Option last_n is not available on Spark, which has no windows. Filter the rows instead");
    assertThatThrownBy(() -> triangles("x INT").option("raduis", 5))
        .hasMessageStartingWith(
            "TOP_K_TRIANGLES has no argument named raduis. Its arguments are: k, radius,");
  }

  @Test
  void namesTheEdgeOrTheStart() {
    Dataset<Row> edges = table("u STRING, v STRING", row("a", "b"));
    assertRefused(
        Vicinity.knnCt(edges, "c", 1),
        "The start node 'c' is in no edge. Pass if_missing => 'empty' to get no rows instead");
    assertRefused(
        Vicinity.knnCt(edges, 1, 1),
        "Argument node must be STRING, as the edges' ends are, but is 1");
    assertRefused(
        Vicinity.knnCt(edges, edges, 1),
        "Argument starts must be a table of one column, but is one of 2: u, v");
    assertRefused(
        Vicinity.knnCt(edges, table("n INT"), 1),
        "Argument starts must be a table of nodes, which are STRING, but is one of INT");
    assertRefused(
        Vicinity.knnCt(table("u INT, v INT, cost INT", row(1, 2, -3)), 1, 1),
        "The edge from 1 to 2 has the negative weight -3. A weight must be a finite number, 0 or more");
    assertRefused(
        Vicinity.knnCt(table("u INT, v INT", row(1, null)), 1, 1),
        "The edge from 1 to NULL has a NULL end. Filter such rows out of the argument edges");
  }

  @Test
  void anExecutorsRefusalArrivesAsItself() {
    Query tooMany =
        Vicinity.topKTriangles(Scene.CITY.places(3000, 1).table(), 1_000_000_000)
            .option("partitions", 1);
    assertThatThrownBy(tooMany::run)
        .isInstanceOf(VicinityException.class)
        .hasMessageContaining("memory budget");
  }

  private static Query triangles(String columns, Row... rows) {
    return Vicinity.topKTriangles(table(columns, rows), 1);
  }

  private static void assertRefused(Query query, String message) {
    assertThatThrownBy(query::run).isInstanceOf(VicinityException.class).hasMessage(message);
  }
}
