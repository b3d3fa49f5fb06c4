package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;

/** Shorthand for tests: tables of integers, and rows as lists. */
final class Tables {
  private Tables() {}

  static Column column(String name, SqlTypeName type) {
    return new Column(name, type, -1, -1, true, null);
  }

  static List<Column> integers(String... names) {
    return Arrays.stream(names).map(name -> column(name, SqlTypeName.INTEGER)).toList();
  }

  static Object[] row(Object... values) {
    return values;
  }

  /** The rows (i, 0) for i in [from, to). */
  static Iterator<Object[]> counters(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> row(i, 0)).iterator();
  }

  static StoredTable create(
      Writer writer,
      String name,
      List<Column> columns,
      List<Integer> key,
      Iterator<Object[]> rows) {
    StoredTable table = writer.createTable(name, columns, key, List.of());
    writer.insert(table, rows);
    return table;
  }

  /** Commits a table of counters, whose primary key is id. */
  static StoredTable createCounters(Store store, String name, int rows) {
    return commit(store, w -> create(w, name, integers("id", "n"), List.of(0), counters(0, rows)));
  }

  static <T> T commit(Store store, Function<Writer, T> statement) {
    Transaction transaction = store.newTransaction();
    T result = transaction.write(statement);
    transaction.commit();
    return result;
  }

  static void run(Transaction transaction, Consumer<Writer> statement) {
    transaction.write(
        writer -> {
          statement.accept(writer);
          return null;
        });
  }

  static long insert(Transaction transaction, StoredTable table, Object... values) {
    return transaction.write(w -> w.insert(table, Collections.singleton(values).iterator()));
  }

  /** Adds to the counter with an id. */
  static void add(Transaction transaction, StoredTable table, int id, int amount) {
    run(
        transaction,
        writer -> {
          List<RowChange> changes = new ArrayList<>();
          scan(writer.snapshot(), table, new Condition(0, Comparison.EQUAL, id))
              .forEach(
                  (key, old) -> {
                    if (old.get(0).equals(id)) {
                      changes.add(
                          new RowChange(key, old.toArray(), row(id, (int) old.get(1) + amount)));
                    }
                  });
          writer.change(table, changes);
        });
  }

  /** Whole rows by row key, in the order of the scan. */
  static Map<Long, List<Object>> scan(
      Snapshot snapshot, StoredTable table, Condition... conditions) {
    return scan(snapshot, table, Stream.of(conditions).map(c -> new AnyOf(List.of(c))).toList());
  }

  static Map<Long, List<Object>> scan(
      Snapshot snapshot, StoredTable table, List<AnyOf> conditions) {
    int width = table.columns().size();
    List<Integer> columns = IntStream.rangeClosed(0, width).boxed().toList();
    Map<Long, List<Object>> rows = new LinkedHashMap<>();
    try (Batches batches = snapshot.scan(table, columns, conditions).read(Footprint::ofBatch)) {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        for (int i = 0; i < batch.size(); i++) {
          Object[] row = batch.row(i);
          if (rows.put((Long) row[width], Arrays.asList(row).subList(0, width)) != null) {
            throw new AssertionError("Row key " + row[width] + " came twice");
          }
        }
      }
    }
    return rows;
  }

  static TableState state(Store store, StoredTable table) {
    return store.timeline.latest().state(table);
  }

  /** How many segments have columns in H2, whether or not the table lists them. */
  static long segmentsInH2(Store store, StoredTable table) {
    H2Table heap = state(store, table).heap();
    return store.database.read(h2 -> Sql.number(h2, "SELECT COUNT(*) FROM " + heap.columnsName()))
        / (table.columns().size() + 1);
  }

  static List<List<Object>> rows(Transaction transaction, String table) {
    try (Snapshot snapshot = transaction.snapshot()) {
      return List.copyOf(scan(snapshot, snapshot.catalog().table(table).orElseThrow()).values());
    }
  }

  static List<List<Object>> rows(Store store, String table) {
    return rows(store.newTransaction(), table);
  }

  static TableVersion version(Transaction transaction, StoredTable table) {
    try (Snapshot snapshot = transaction.snapshot()) {
      return snapshot.version(table);
    }
  }

  /** Whether a comparison holds, given the result of {@code compareTo}. */
  static boolean holds(Comparison comparison, int order) {
    return switch (comparison) {
      case EQUAL -> order == 0;
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
    };
  }

  static void assertFails(Runnable action, SqlState state, String message) {
    assertThatThrownBy(action::run)
        .isInstanceOfSatisfying(
            VicinityException.class, e -> assertThat(e.state()).isEqualTo(state))
        .hasMessage(message);
  }
}
