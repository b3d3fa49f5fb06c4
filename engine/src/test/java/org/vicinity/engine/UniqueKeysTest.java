package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

class UniqueKeysTest {
  private final String location = TestDatabase.sharedLocation();
  private final TestDatabase db =
      connect(location)
          .run(
              "CREATE TABLE t (id INT PRIMARY KEY, s TEXT UNIQUE, a INT, b DECIMAL(5, 2), CONSTRAINT pair UNIQUE (a, b))",
              "INSERT INTO t VALUES (1, 'x', 1, 1), (2, NULL, 1, NULL), (3, NULL, 1, NULL), (4, 'y', 2, 1)");
  private final TestDatabase other = connect(location);

  private static TestDatabase connect(String location) {
    return new TestDatabase(location, SessionOptions.DEFAULT);
  }

  @AfterEach
  void close() {
    db.close();
    other.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          INSERT INTO t (id, s) VALUES (5, 'x')              | t_s_key | s = 'x'
          INSERT INTO t (id, s) VALUES (5, 'z'), (6, 'z')    | t_s_key | s = 'z'
          INSERT INTO t SELECT id + 4, NULL, a, b FROM t     | pair    | a = 1, b = 1.00
          UPDATE t SET s = 'z' WHERE s IS NULL               | t_s_key | s = 'z'
          UPDATE t SET b = 1.001, id = 9 WHERE id = 2        | pair    | a = 1, b = 1.00
          UPDATE t SET s = o.s FROM t o WHERE t.id = o.id + 1 AND o.id = 1 | t_s_key | s = 'x'
          """)
  void aRepeatedValueIsRefusedByName(String sql, String key, String value) {
    VicinityException failure = db.failure(sql);
    assertThat(failure.state()).isEqualTo(SqlState.DUPLICATE_KEY);
    assertThat(failure)
        .hasMessage("Duplicate value of unique key '%s' in table 't': %s", key, value);
  }

  @Test
  void rowsMayTakeOverValuesThatOthersGiveUp() {
    db.run(
        "UPDATE t SET a = 3 - a, s = CASE id WHEN 2 THEN 'x' WHEN 4 THEN s END",
        "DELETE FROM t WHERE id = 4",
        "INSERT INTO t VALUES (4, 'y', 1, 1)");
    assertThat(db.lines("SELECT s, a FROM t"))
        .containsExactly("NULL 2", "'x' 2", "NULL 2", "'y' 1");
  }

  @Test
  void aPartOfAKeyIsCheckedBeforeItBecomesOne() {
    assertThat(db.error("ALTER TABLE t ADD UNIQUE (b)")).endsWith("b = 1.00");
  }

  @Test
  void aUniqueIndexIsAKeyUntilItIsDropped() {
    String insert = "INSERT INTO t (id, a, b) VALUES (5, 5, 5), (6, 6, 5)";
    String create = "CREATE UNIQUE INDEX IF NOT EXISTS i ON t (b)";
    db.run("TRUNCATE t", create, create);
    assertThat(db.error(insert)).contains("'i'");
    assertThat(db.run("DROP INDEX I").update(insert)).isEqualTo(2);
  }

  /** Many rows go to a segment, whose lock stands for their values. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 12000", "12000, 1", "12000, 12000"})
  void twoTransactionsCannotBothTakeAValue(int first, int second) {
    other.run("BEGIN", "INSERT INTO t (id) VALUES (5)");
    load(db.run("BEGIN"), 100_000, first);
    assertThatThrownBy(() -> load(other, 200_000, second)).hasMessageContaining("still open");
    db.run("COMMIT");
    assertThatThrownBy(() -> load(other, 200_000, second)).hasMessageContaining("was committed");
    other.run("COMMIT");
    assertThatThrownBy(() -> load(other, 200_000, second)).hasMessageEndingWith("s = 'shared'");
  }

  /** Every other row has NULL, which conflicts with nothing. */
  private static void load(TestDatabase into, int firstId, int count) {
    into.insertAll(
        "INSERT INTO t (id, s) VALUES (?, ?)",
        IntStream.range(firstId, firstId + count)
            .mapToObj(
                id ->
                    Arrays.<Object>asList(
                        id, id == firstId ? "shared" : id % 2 == 0 ? "v" + id : null))
            .toList());
  }

  @Test
  void keysStayInTheFile(@TempDir Path folder) {
    String file = folder.resolve("db").toString();
    try (TestDatabase first = connect(file)) {
      first.run(
          "CREATE TABLE t (id INT, s TEXT, gone INT UNIQUE, g GEOMETRY UNIQUE)",
          "CREATE TABLE u (n INT UNIQUE)");
      load(first, 0, 12_000);
      first.run(
          "CREATE UNIQUE INDEX i ON t (s)",
          "ALTER TABLE t DROP gone",
          "DROP TABLE u",
          "UPDATE t SET g = ST_Point(1, 2) WHERE id = 1");
    }
    try (TestDatabase second = connect(file)) {
      assertThat(second.session().tables().get(0).keys())
          .isEqualTo(Map.of("i", List.of("s"), "t_g_key", List.of("g")));
      assertThat(second.error("INSERT INTO t (s) VALUES ('v5000')")).endsWith("s = 'v5000'");
      assertThat(second.error("INSERT INTO t (g) VALUES (ST_Point(1, 2))"))
          .endsWith("g = POINT (1 2)");
      assertThat(second.update("INSERT INTO t VALUES (0, 'v5001', ST_Point(2, 1))")).isEqualTo(1);
    }
  }
}
