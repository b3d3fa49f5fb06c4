package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.storage.Tables.assertFails;
import static org.vicinity.storage.Tables.column;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.insert;
import static org.vicinity.storage.Tables.row;
import static org.vicinity.storage.Tables.rows;
import static org.vicinity.storage.Tables.scan;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;

class ValuesTest {
  private static final Map<SqlTypeName, List<Object>> SAMPLES = samples();

  private static Map<SqlTypeName, List<Object>> samples() {
    Map<SqlTypeName, List<Object>> samples = new TreeMap<>();
    samples.put(SqlTypeName.BOOLEAN, List.of(true, false));
    samples.put(SqlTypeName.TINYINT, List.of(Byte.MIN_VALUE, Byte.MAX_VALUE));
    samples.put(SqlTypeName.SMALLINT, List.of(Short.MIN_VALUE, Short.MAX_VALUE));
    samples.put(SqlTypeName.INTEGER, List.of(Integer.MIN_VALUE, 0, Integer.MAX_VALUE));
    samples.put(SqlTypeName.BIGINT, List.of(Long.MIN_VALUE, 0L, Long.MAX_VALUE));
    samples.put(
        SqlTypeName.DECIMAL,
        Stream.of(
                "1.50", "0.000", "-1E+30", "9", "10", "12345678901234567890123456789.012345678901")
            .<Object>map(BigDecimal::new)
            .toList());
    samples.put(
        SqlTypeName.REAL, List.of(0.1f, Float.MIN_VALUE, Float.NaN, Float.NEGATIVE_INFINITY));
    List<Object> doubles =
        List.of(0.1, 0.0, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY);
    samples.put(SqlTypeName.FLOAT, doubles);
    samples.put(SqlTypeName.DOUBLE, doubles);
    List<Object> texts =
        List.of("", "a", "a ", "A", "'); --", "東京 🗼\0", "half \ud83d", "x".repeat(1_100_000));
    samples.put(SqlTypeName.CHAR, texts);
    samples.put(SqlTypeName.VARCHAR, texts);
    List<Object> bytes =
        List.of(ByteString.EMPTY, ByteString.of("00", 16), ByteString.of("ff00", 16));
    samples.put(SqlTypeName.BINARY, bytes);
    samples.put(SqlTypeName.VARBINARY, bytes);
    samples.put(SqlTypeName.DATE, List.of(-719_162, 0, 2_932_896));
    samples.put(SqlTypeName.TIME, List.of(0, 86_399_999));
    samples.put(SqlTypeName.TIMESTAMP, List.of(-1L, 1_700_000_000_123L));
    samples.put(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, List.of(-1L, 1_700_000_000_123L));
    samples.put(SqlTypeName.UUID, List.of(new UUID(-1, 1), new UUID(1, -1)));
    samples.put(
        SqlTypeName.GEOMETRY,
        List.of(
            geometry("POINT (1 2)", 0),
            geometry("POINT Z (1 2 3)", 4326),
            geometry("POINT EMPTY", 0),
            geometry("POLYGON EMPTY", 4326),
            geometry("POLYGON ((0 0, 1 0, 1 1, 0 0))", 3857),
            geometry("GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1))", 4326)));
    return samples;
  }

  private static Geometry geometry(String text, int srid) {
    try {
      Geometry geometry = new WKTReader().read(text);
      geometry.setSRID(srid);
      return geometry;
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  /** Geometry's own equality ignores Z and the SRID. */
  private static Object exact(Object value) {
    return value instanceof Geometry g ? g.getSRID() + ";" + new WKTWriter(3).write(g) : value;
  }

  private static StoredTable create(
      Store store, SqlTypeName type, List<Integer> key, List<Object> values) {
    Iterator<Object[]> rows = values.stream().map(value -> row(value)).iterator();
    return commit(store, w -> Tables.create(w, type.name(), List.of(column("v", type)), key, rows));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, TableCommit.FOLD_WEIGHT})
  void everyStorableTypeSurvivesReopening(int nulls, @TempDir Path folder) {
    assertThat(Arrays.stream(SqlTypeName.values()).filter(Column::canStore))
        .containsExactlyInAnyOrderElementsOf(SAMPLES.keySet());
    try (Store store = Store.open(folder.resolve("db"))) {
      SAMPLES.forEach((type, values) -> create(store, type, List.of(), withNulls(values, nulls)));
    }
    try (Store store = Store.open(folder.resolve("db"))) {
      SAMPLES.forEach(
          (type, values) ->
              assertThat(rows(store, type.name()).stream().map(row -> exact(row.get(0))))
                  .as(type.name())
                  .containsExactlyElementsOf(
                      withNulls(values, nulls).stream().map(ValuesTest::exact).toList()));
    }
  }

  /** Enough of them put the rows in a segment. */
  private static List<Object> withNulls(List<Object> values, int count) {
    return Stream.concat(values.stream(), Collections.nCopies(count, null).stream()).toList();
  }

  @Test
  void everyTypeCanBeAPrimaryKey() {
    try (Store store = Store.inMemory()) {
      SAMPLES.forEach(
          (type, values) -> {
            StoredTable table = create(store, type, List.of(0), values.subList(0, 1));
            Transaction transaction = store.newTransaction();
            for (Object value : values.subList(1, values.size())) {
              insert(transaction, table, value);
              transaction.commit();
            }
            for (Object value : values) {
              assertThatThrownBy(() -> insert(transaction, table, value))
                  .hasMessageStartingWith("Duplicate primary key in table '" + type + "': v = ");
            }
          });
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @SuppressWarnings("unchecked") // The samples of one type compare with each other.
  void conditionsNeverDropAMatchingRow(boolean isLoose) {
    try (Store store = Store.inMemory()) {
      SAMPLES.forEach(
          (type, values) -> {
            StoredTable table =
                isLoose
                    ? create(store, type, List.of(0), values)
                    : create(store, type, List.of(), withNulls(values, TableCommit.FOLD_WEIGHT));
            try (Snapshot snapshot = store.newTransaction().snapshot()) {
              for (Object bound : values) {
                for (Comparison comparison : Comparison.values()) {
                  List<Object> matching =
                      values.stream()
                          .filter(
                              v ->
                                  Tables.holds(
                                      comparison, ((Comparable<Object>) v).compareTo(bound)))
                          .toList();
                  assertThat(scan(snapshot, table, new Condition(0, comparison, bound)).values())
                      .as("%s %s", type, comparison)
                      .map(row -> row.get(0))
                      .containsAll(matching);
                }
              }
            }
          });
    }
  }

  @Test
  void equalNumbersAreOneKeyHoweverTheyAreWritten() {
    try (Store store = Store.inMemory()) {
      StoredTable decimals =
          create(store, SqlTypeName.DECIMAL, List.of(0), List.of(new BigDecimal("1.5")));
      StoredTable doubles = create(store, SqlTypeName.DOUBLE, List.of(0), List.of(0.0));
      Transaction transaction = store.newTransaction();
      insert(transaction, decimals, new BigDecimal("2.0"));
      for (String same : List.of("1.500", "2")) {
        assertFails(
            () -> insert(transaction, decimals, new BigDecimal(same)),
            SqlState.DUPLICATE_KEY,
            "Duplicate primary key in table 'DECIMAL': v = " + same);
      }
      assertFails(
          () -> insert(transaction, doubles, -0.0),
          SqlState.DUPLICATE_KEY,
          "Duplicate primary key in table 'DOUBLE': v = 0.0");
    }
  }

  @Test
  void changingAGeometryDoesNotChangeTheTable() {
    try (Store store = Store.inMemory()) {
      StoredTable table = create(store, SqlTypeName.GEOMETRY, List.of(), List.of());
      Transaction transaction = store.newTransaction();
      Geometry point = geometry("POINT (1 2)", 4326);
      insert(transaction, table, point);
      point.setSRID(1);
      ((Geometry) rows(transaction, "geometry").get(0).get(0)).setSRID(2);
      transaction.commit();
      assertThat(exact(rows(store, "geometry").get(0).get(0))).isEqualTo("4326;POINT (1 2)");
    }
  }

  @Test
  void badRowsAreRefusedInTheUsersTerms() {
    List<Column> columns =
        List.of(
            column("who", SqlTypeName.VARCHAR),
            column("day", SqlTypeName.DATE),
            new Column("km", SqlTypeName.DOUBLE, -1, -1, false, null));
    try (Store store = Store.inMemory()) {
      StoredTable trips =
          commit(
              store,
              w -> Tables.create(w, "Trips", columns, List.of(0, 1), Collections.emptyIterator()));
      Transaction transaction = store.newTransaction();
      insert(transaction, trips, "O'Hara", 365, 1.0);
      assertFails(
          () -> insert(transaction, trips, "O'Hara", 365, 2.0),
          SqlState.DUPLICATE_KEY,
          "Duplicate primary key in table 'Trips': who = 'O''Hara', day = 1971-01-01");
      assertFails(
          () -> insert(transaction, trips, "a", 1, null),
          SqlState.NULL_NOT_ALLOWED,
          "Column 'km' of table 'Trips' cannot be NULL");
      assertFails(
          () -> insert(transaction, trips, null, 1, 1.0),
          SqlState.NULL_NOT_ALLOWED,
          "Column 'who' of table 'Trips' cannot be NULL");
      assertFails(
          () -> insert(transaction, trips, "a", 1, 7),
          SqlState.BAD_DATA,
          "Column 'km' of table 'Trips' has type DOUBLE, and cannot hold the Integer 7");
      assertFails(
          () -> create(store, SqlTypeName.MAP, List.of(), List.of()),
          SqlState.NOT_SUPPORTED,
          "Column 'v' has type MAP, which a table cannot store; cast it to another type");
    }
  }
}
