package org.vicinity.engine.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.engine.TestDatabase;

class StreamingLoopJoinTest {
  private static List<Integer> fill(TestDatabase db, String table, int rows, Random random) {
    List<Integer> values =
        Stream.generate(() -> random.nextInt(6) == 0 ? null : random.nextInt(8))
            .limit(rows)
            .toList();
    db.run("DELETE FROM " + table);
    db.insertAll(
        "INSERT INTO " + table + " VALUES (?)",
        values.stream().map(value -> Arrays.<Object>asList(new Object[] {value})).toList());
    return values;
  }

  private static boolean isLess(Integer left, Integer right) {
    return left != null && right != null && left < right;
  }

  @ParameterizedTest
  @ValueSource(strings = {"INNER", "LEFT", "RIGHT", "FULL"})
  void givesTheRowsOfThePlainDefinition(String type) {
    String sql = "SELECT * FROM a %s JOIN b ON a.n < b.n".formatted(type);
    Random random = new Random(7);
    try (TestDatabase db =
        new TestDatabase().run("CREATE TABLE a (n INT)", "CREATE TABLE b (n INT)")) {
      assertThat(db.explain(sql)).contains("NestedLoopJoin");
      for (int round = 0; round < 60; round++) {
        List<Integer> lefts = fill(db, "a", random.nextInt(6), random);
        List<Integer> rights = fill(db, "b", random.nextInt(6), random);
        List<List<Object>> expected = new ArrayList<>();
        for (Integer left : lefts) {
          rights.stream()
              .filter(right -> isLess(left, right))
              .forEach(right -> expected.add(List.of(left, right)));
          if (type.matches("LEFT|FULL")
              && rights.stream().noneMatch(right -> isLess(left, right))) {
            expected.add(Arrays.asList(left, null));
          }
        }
        for (Integer right : rights) {
          if (type.matches("RIGHT|FULL") && lefts.stream().noneMatch(left -> isLess(left, right))) {
            expected.add(Arrays.asList(null, right));
          }
        }
        assertThat(db.rows(sql)).isEqualTo(expected);
      }
    }
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aFullJoinOfBillionsOfRowsStopsAtItsLimit() {
    try (TestDatabase db = new TestDatabase().run("CREATE TABLE a (n INT)")) {
      fill(db, "a", 100_000, new Random(7));
      assertThat(db.rows("SELECT * FROM a FULL JOIN a b ON a.n < b.n LIMIT 3")).hasSize(3);
    }
  }
}
