package org.vicinity.engine.function;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.engine.TestDatabase;
import org.vicinity.storage.Column;

class CallFormsTest {
  private static final TestDatabase db =
      new TestDatabase()
          .run(
              "CREATE TABLE Roads (src INT, dst INT, weight DOUBLE, toll DOUBLE)",
              "INSERT INTO roads VALUES (1, 2, 1, 9), (2, 3, 2, 9), (3, 4, 4, 1), (1, 4, 9, 1)",
              "CREATE VIEW road_view AS SELECT * FROM roads",
              "CREATE TABLE \"odd.name\" AS SELECT * FROM roads",
              "CREATE TABLE starts (node BIGINT, k INT)",
              "INSERT INTO starts VALUES (1, 2), (4, 3), (NULL, 1)");

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM KNN_CT(TABLE roads, 1, 3)",
        "SELECT * FROM TABLE(knn_ct(TABLE PUBLIC.ROADS, 1, 3))",
        "SELECT * FROM KNN_CT('roads', 1, k => 3)",
        "SELECT * FROM KNN_CT('public.\"Roads\"', 1, 3)",
        "SELECT * FROM KNN_CT('odd.name', 1, 3)",
        "SELECT * FROM KNN_CT(roads, 1, 3)",
        "SELECT * FROM KNN_CT(TABLE road_view, 1, 3)",
        "SELECT * FROM KNN_CT(CURSOR(SELECT * FROM roads), 1, 3)",
        "SELECT * FROM KNN_CT(k => 3, node => 1, edges => TABLE roads)",
        "SELECT * FROM KNN_CT(targets => (VALUES 1, 2, 3), k => 9, node => 1, edges => TABLE roads)",
        "SELECT * FROM KNN_CT((SELECT * FROM roads WHERE src = 1 UNION SELECT * FROM roads WHERE src > 1), 1, 3)",
        "SELECT * FROM KNN_CT((WITH r AS (SELECT * FROM roads) SELECT * FROM r ORDER BY toll LIMIT 9), 1, 3)",
        "SELECT * FROM KNN_CT(TABLE roads, 1, 3, weight => DESCRIPTOR(Weight), src => 'SRC')",
        "SELECT * FROM KNN_CT(TABLE roads, 3 - 2, CASE WHEN 1 IN (1, 2) THEN 3 END)",
        "SELECT * FROM KNN_CT(TABLE roads, '1', 3.0, max_distance => NULL, directed => DEFAULT)",
        "SELECT * FROM KNN_CT(TABLE roads, (SELECT MIN(src) FROM roads), 3)",
        "WITH r AS (SELECT * FROM roads) SELECT * FROM KNN_CT(TABLE r, 1, 3)",
        "WITH r AS (SELECT * FROM roads) SELECT * FROM KNN_CT('r', 1, 3)",
        "WITH n AS (SELECT * FROM KNN_CT(TABLE roads, 1, 3)) SELECT a.* FROM n a JOIN n b USING (seq)",
        "SELECT n.* FROM (VALUES 1) v (s), LATERAL TABLE(KNN_CT(TABLE roads, v.s, 3)) n",
        "SELECT n.* FROM (VALUES 1) v (s), LATERAL KNN_CT(TABLE roads, s, 3) AS n",
        "SELECT n.* FROM (VALUES 1) v (s) CROSS JOIN KNN_CT(TABLE roads, s, 3) n",
        "SELECT n.* FROM (VALUES 1) v (s) CROSS APPLY TABLE(KNN_CT(TABLE roads, s, 3)) n",
        "SELECT n.* FROM (VALUES 1) v (s), LATERAL (SELECT * FROM KNN_CT(TABLE roads, v.s, 3)) n",
        "SELECT n.* FROM (VALUES 4) v (d), KNN_CT(TABLE roads, (SELECT MIN(src) FROM roads WHERE dst = v.d), 3) n",
        "SELECT n.* FROM (VALUES 2) v (s), KNN_CT(TABLE roads, (SELECT node FROM KNN_CT(TABLE roads, v.s, 2) WHERE seq = 2), 3) n",
        "SELECT n.* FROM (VALUES 1) v (s), KNN_CT(TABLE roads, v.s, 4) n WHERE n.node IN (SELECT src FROM roads WHERE src >= v.s) ORDER BY seq",
        "SELECT n.* FROM (VALUES 1) v (s), (VALUES 3) w (k), KNN_CT(TABLE roads, v.s, w.k) n",
        "SELECT n.* FROM (VALUES 5) v (m), KNN_CT((SELECT * FROM roads WHERE weight < v.m), 1, 3) n"
      })
  void everySpellingGivesTheSameRows(String sql) {
    assertThat(db.lines(sql)).containsExactly("1 1 0", "2 2 1", "3 3 3");
  }

  @Test
  void everyArgumentMayBeAParameter() {
    String sql =
        "SELECT node, distance FROM KNN_CT(?, ?, ?, weight => ?, directed => ?, if_missing => ?)";
    assertThat(db.lines(sql, "roads", 1, 2, "toll", true, "error")).containsExactly("1 0", "4 1");
    assertThat(db.lines(sql, "road_view", 4L, 2.0, "weight", false, "error"))
        .containsExactly("4 0", "3 4");
    assertThat(db.lines(sql, "roads", 77, "2", null, null, "empty")).isEmpty();
  }

  @Test
  void parametersKeepTheirPlacesWhenNamedArgumentsAreReordered() {
    String sql =
        "SELECT node FROM KNN_CT(k => ?, edges => (SELECT * FROM roads WHERE weight < ?), node => ?)";
    assertThat(db.lines(sql, 9, 3, 3)).containsExactly("3", "2", "1");
    assertThat(db.lines(sql, 2, 9, 4)).containsExactly("4", "3");
    assertThat(db.session().describe(sql, new Control()).parameters())
        .map(Column::type)
        .containsExactly(SqlTypeName.BIGINT, SqlTypeName.DOUBLE, SqlTypeName.INTEGER);
  }

  @Test
  void aLeftLateralJoinKeepsRowsWithANullStart() {
    assertThat(
            db.lines(
                "SELECT s.node, n.node FROM starts s LEFT JOIN LATERAL KNN_CT(TABLE roads, s.node, s.k) n ON n.seq > 1"))
        .containsExactly("1 2", "4 3", "4 2", "NULL NULL");
  }

  @Test
  void aCorrelatedArgumentMayStandBesideACorrelatedFilter() {
    assertThat(
            db.lines(
                """
                SELECT s.node, (SELECT MAX(distance) FROM KNN_CT(TABLE roads, s.node, 9) n WHERE n.seq <= s.k)
                FROM starts s WHERE EXISTS (SELECT 1 FROM roads r WHERE s.node IN (r.src, r.dst))
                """))
        .containsExactlyInAnyOrder("1 1", "4 6");
  }

  @Test
  void aCorrelatedSubQueryMayStandInALateralJoinsOn() {
    String join = "SELECT * FROM starts s JOIN KNN_CT(TABLE roads, s.node, 4) n ON ";
    String test = "n.node IN (SELECT src FROM roads WHERE src >= s.k)";
    assertThat(db.lines(join + test)).isNotEmpty().isEqualTo(db.lines(join + "TRUE WHERE " + test));
  }

  @Test
  void aViewOverAFunctionBehavesLikeATable() {
    db.run("CREATE VIEW near (place, hop, far) AS SELECT * FROM KNN_CT(TABLE road_view, 1, 9)");
    assertThat(db.lines("SELECT hop FROM near WHERE far > 1 ORDER BY far DESC"))
        .containsExactly("4", "3");
    assertThat(db.explain("SELECT * FROM near WHERE 1 = 0")).doesNotContain("KNN_CT");
    assertThat(db.explain("SELECT * FROM near LIMIT 0")).doesNotContain("KNN_CT");
  }

  @Test
  void explainShowsTheTableColumnsAndArguments() {
    assertThat(
            db.explain(
                "SELECT * FROM KNN_CT((SELECT * FROM roads WHERE src > 1), ?, 3, weight => 'toll')"))
        .isEqualTo(
            "FunctionScan(function=[KNN_CT], edges=[Roads where >(src, 1)], src=[src], dst=[dst], weight=[toll], node=[?0], k=[3])\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          KNN_CT(TABLE roads, 1)                  | KNN_CT needs the argument k. Call it as KNN_CT(edges, node, k)
          KNN_CT(TABLE roads, 1, 2, k => 3)       | KNN_CT was given the argument k twice
          KNN_CT(TABLE roads, 1, 2, TRUE)         | KNN_CT takes at most 3 arguments by position: KNN_CT(edges, node, k). Give options by name, as name => value
          NEIGHBORS(TABLE roads, radios => 1)     | NEIGHBORS has no argument named radios. Its arguments are: data, radius, lon, lat, x, y, geom, metric, id
          KNN_CT(7, 1, 2)                         | Argument edges must be a table: TABLE name, 'name' or (SELECT ...), but is 7
          KNN_CT(TABLE roads, 1, TABLE roads)     | Argument k must be a single value, but is a table
          KNN_CT(TABLE roads, 1, -1)              | Argument k must be 0 or more, but is -1
          KNN_CT(TABLE roads, 1, 2.5)             | Argument k must be a whole number, but is 2.5
          KNN_CT(TABLE roads, 1, 'many')          | Argument k must be a whole number, but is 'many'
          KNN_CT(TABLE roads, 1, NULL)            | Argument k must not be NULL
          KNN_CT(TABLE roads, 'one', 1)           | Argument node must be INTEGER, as the edges' ends are, but is 'one'
          KNN_CT(TABLE roads, 1.5, 1)             | The start node 1.5 is in no edge. Pass if_missing => 'empty' to get no rows instead
          KNN_CT(TABLE roads, 1, 1, max_distance => -0.5) | Argument max_distance must be 0 or more, but is -0.5
          KNN_CT(TABLE roads, 1, 1, directed => 'maybe')  | Argument directed must be TRUE or FALSE, but is 'maybe'
          KNN_CT(TABLE roads, 1, 1, if_missing => 'skip') | Argument if_missing must be one of 'error', 'empty', but is 'skip'
          KNN_CT(TABLE roads, 1, 1, targets => TABLE starts) | Argument targets must be a table of one column, but is one of 2: node, k
          KNN_CT(TABLE roads, 1, 1, targets => (SELECT 'a')) | Argument targets must be a table of nodes, which are INTEGER, but is one of CHAR
          KNN_CT(TABLE roads, 1, 1, weight => toll) | Argument weight decides which columns are read, so it must be a literal or ?, but is toll. Text goes in single quotes
          KNN_CT('a.b c', 1, 1)                   | 'a.b c' is not the name of a table
          KNN_CT(TABLE lanes, 1, 1)               | Object 'lanes' not found (line 1, column 28)
          """)
  void aBadCallNamesItsFault(String call, String message) {
    assertThat(db.error("SELECT * FROM " + call)).isEqualTo(message);
  }

  @Test
  void aFunctionThatIsUnknownOrMisplacedSaysSo() {
    assertThat(db.error("SELECT * FROM KNN(TABLE roads, 1, 1)"))
        .startsWith("There is no table function KNN. The table functions are: TOP_K_TRIANGLES,");
    assertThat(db.error("SELECT knn_ct('roads', 1, 1)"))
        .isEqualTo("KNN_CT returns a table, so it belongs in FROM: SELECT * FROM KNN_CT(...)");
  }
}
