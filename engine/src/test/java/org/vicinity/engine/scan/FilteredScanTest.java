package org.vicinity.engine.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vicinity.engine.TestDatabase;

/** Conditions that are handed to storage, against the same ones where storage cannot see them. */
class FilteredScanTest {
  private static final List<String> COLUMNS = List.of("i", "b", "d", "r", "m", "s");
  private static final List<String> OPERATORS = List.of("=", "<", "<=", ">", ">=", "<>");
  private static final List<Object> VALUES =
      List.of(
          0,
          1,
          -1,
          2L,
          0.1,
          1.5,
          -0.0,
          3_000_000_000L,
          new BigDecimal("0.10"),
          new BigDecimal("1.005"));

  @Test
  void pushingAConditionDownChangesNoRow() {
    Random random = new Random(7);
    try (TestDatabase db =
        new TestDatabase()
            .run(
                "CREATE TABLE t (n INT, i INT, b BIGINT, d DOUBLE, r REAL, m DECIMAL(12, 2), s VARCHAR)")) {
      for (int n = 0; n < 60; n++) {
        Object value = n % 11 == 10 ? null : VALUES.get(n % 11);
        db.update(
            "INSERT INTO t VALUES (?, ?, ?, ?, ?, ?, ?)",
            n,
            n % 5 - 2,
            value,
            value,
            value,
            value,
            value + (n > 30 ? " " : ""));
      }
      int nonEmpty = 0;
      for (int query = 0; query < 120; query++) {
        String column = COLUMNS.get(random.nextInt(COLUMNS.size()));
        Object value = VALUES.get(random.nextInt(VALUES.size()));
        boolean isLiteral = random.nextBoolean();
        String operand =
            !isLiteral ? "?" : column.equals("s") ? "'" + value + "'" : value.toString();
        String operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
        String condition =
            random.nextBoolean()
                ? column + " " + operator + " " + operand
                : operand + " " + operator + " " + column;
        Object[] parameters = isLiteral ? new Object[0] : new Object[] {value};
        List<List<Object>> rows = db.rows("SELECT n FROM t WHERE " + condition, parameters);
        assertThat(rows)
            .as("%s with %s", condition, value)
            .isEqualTo(
                db.rows(
                    "SELECT n FROM (SELECT * FROM t LIMIT 999) WHERE " + condition, parameters));
        nonEmpty += rows.isEmpty() ? 0 : 1;
      }
      assertThat(nonEmpty).isGreaterThan(60);
    }
  }
}
