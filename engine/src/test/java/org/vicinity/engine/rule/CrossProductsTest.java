package org.vicinity.engine.rule;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicinity.engine.TestDatabase;

class CrossProductsTest {
  @Test
  void aChainOfTablesInAnyOrderIsJoinedAlongItsLinks() {
    try (TestDatabase db = new TestDatabase()) {
      db.run(
          "CREATE TABLE ring AS SELECT n AS id, MOD(n + 1, 5) AS successor FROM (VALUES 0, 1, 2, 3, 4) t (n)");
      List<String> tables =
          new ArrayList<>(IntStream.range(0, 18).mapToObj(i -> "ring r" + i).toList());
      Collections.shuffle(tables, new Random(1));
      String links =
          IntStream.range(1, 18)
              .mapToObj(i -> "r%d.successor = r%d.id".formatted(i - 1, i))
              .collect(joining(" AND "));
      String query =
          "SELECT r0.id, r17.id FROM %s WHERE %s ORDER BY 1"
              .formatted(String.join(", ", tables), links);

      assertThat(db.explain(query)).contains("HashJoin").doesNotContain("NestedLoop");
      assertThat(db.lines(query)).containsExactly("0 2", "1 3", "2 4", "3 0", "4 1");
    }
  }
}
