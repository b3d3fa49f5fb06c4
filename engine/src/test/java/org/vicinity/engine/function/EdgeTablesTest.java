package org.vicinity.engine.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.engine.TestDatabase;

class EdgeTablesTest {
  private final TestDatabase db = new TestDatabase();

  @AfterEach
  void close() {
    db.close();
  }

  private static String knn(String select, String options) {
    return "SELECT node, distance FROM KNN_CT((SELECT %s), 1, 9%s)"
        .formatted(select, options == null ? "" : ", " + options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 AS id, 1 AS Source, 2 AS Target, 3 AS cost   |            | src=[Source], dst=[Target], weight=[cost]
          1 AS "to", 2 AS "from"                         |            | src=[from], dst=[to], weight=[1]
          1 AS u, 2 AS v, 'survey' AS source, 3 AS other |            | src=[u], dst=[v], weight=[1]
          1 AS a, 2 AS b                                 |            | src=[a], dst=[b], weight=[1]
          1 AS a, 2 AS b                                 | src => 'b' | src=[b], dst=[a], weight=[1]
          1 AS a, 2 AS dst, 3 AS length                  | src => 'a' | src=[a], dst=[dst], weight=[length]
          """)
  void explainShowsWhatWasChosen(String select, String options, String chosen) {
    assertThat(db.explain(knn(select, options))).contains(chosen);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 AS a, 2 AS b, 3 AS c                     | No columns for the edges' ends were found. The table's columns are: a, b, c. Choose with src => 'name', dst => 'name'
          1 AS u, 2 AS v, 3 AS cost, 4 AS length     | The weight column is ambiguous: it could be cost or length. The table's columns are: u, v, cost, length. Choose with weight => 'name'
          1 AS u, 'b' AS v                           | An edge's ends must be of one type, but u is INTEGER and v is CHAR. Cast one of them
          1 AS u, CAST(NULL AS INT) AS v             | The edge from 1 to NULL has a NULL end. Filter such rows out of the argument edges
          'a' AS u, 'b' AS v, -4.5 AS cost           | The edge from 'a' to 'b' has the negative weight -4.5. A weight must be a finite number, 0 or more
          """)
  void aBadTableNamesItsFault(String select, String message) {
    assertThat(db.error(knn(select, null))).isEqualTo(message);
  }

  @Test
  void aNullWeightNamesItsEdge() {
    assertThat(db.error(knn("1 AS u, 2 AS v, CAST(NULL AS DOUBLE) AS cost", null)))
        .contains("from 1 to 2", "NULL");
  }

  @Test
  void endsOfDifferentWidthsShareTheWiderType() {
    db.run(
        "CREATE TABLE e (src SMALLINT, dst BIGINT)", "INSERT INTO e VALUES (1, 9007199254740993)");
    assertThat(db.rows("SELECT node FROM KNN_CT(TABLE e, 1, 9)"))
        .containsExactly(List.of(1L), List.of(9007199254740993L));
  }

  @Test
  void textNodesTieInTheirOwnOrderAndFollowTheTargets() {
    db.run(
        "CREATE TABLE e (src VARCHAR, dst VARCHAR)",
        "INSERT INTO e VALUES ('hub', 'z'), ('hub', '東京'), ('hub', 'a')",
        "CREATE TABLE t (name VARCHAR)",
        "INSERT INTO t VALUES ('東京'), (NULL), ('new')");
    assertThat(db.lines("SELECT node FROM KNN_CT(TABLE e, 'hub', 2, with_ties => TRUE)"))
        .containsExactly("'hub'", "'a'", "'z'", "'東京'");
    String toTargets = "SELECT node FROM KNN_CT(TABLE e, 'a', 5, targets => TABLE t)";
    assertThat(db.lines(toTargets)).containsExactly("'東京'");
    db.run(
        "INSERT INTO e VALUES ('a', 'new')",
        "INSERT INTO t VALUES ('z')",
        "DELETE FROM t WHERE name = '東京'");
    assertThat(db.lines(toTargets)).containsExactly("'new'", "'z'");
  }

  @Test
  void neighborsAreValidEdges() {
    db.run(
        "CREATE TABLE p (x INT, y INT)", "INSERT INTO p VALUES (0, 0), (3, 4), (6, 8), (50, 50)");
    assertThat(db.lines(knn("* FROM NEIGHBORS(TABLE p, 5)", null)))
        .containsExactly("1 0", "2 5", "3 10");
  }
}
