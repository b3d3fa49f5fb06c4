package org.vicinity.adapter.schema;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.cache.IndexStatus;
import org.vicinity.adapter.function.NativeFunctions;
import org.vicinity.adapter.function.Signature;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Column;

/** The tables of the SYS schema. */
public final class SystemTables {
  public static final String SCHEMA = "SYS";
  public static final List<String> NAMES = List.of("FUNCTIONS", "INDEXES");

  private static final int TYPICAL_ROW_COUNT = 10;

  private static final List<Column> FUNCTION_COLUMNS =
      List.of(
          text("name"), text("arguments"), text("result"), text("description"), text("example"));
  private static final List<Column> INDEX_COLUMNS =
      List.of(
          text("kind"),
          text("source"),
          count("rows"),
          count("bytes"),
          count("builds"),
          count("updates"),
          count("hits"),
          text("detail"));

  private SystemTables() {}

  public static Map<String, SqlTable> of(Database database) {
    return Map.of(
        "FUNCTIONS", table(FUNCTION_COLUMNS, execution -> functions()),
        "INDEXES",
            table(
                INDEX_COLUMNS,
                execution ->
                    database.indexStatuses(execution).stream().map(SystemTables::describe)));
  }

  private static Stream<List<Object>> functions() {
    List<Object> distanceSphere =
        List.of(
            "ST_DistanceSphere",
            "a, b",
            "DOUBLE",
            "The great-circle distance in metres between two points given as longitude and latitude",
            "SELECT ST_DistanceSphere(ST_Point(2.35, 48.86), ST_Point(-0.13, 51.51))");
    return Stream.concat(
        NativeFunctions.all().stream().map(function -> describe(function.signature())),
        Stream.of(distanceSphere));
  }

  private static List<Object> describe(Signature signature) {
    String arguments =
        signature.parameters().stream()
            .map(
                p ->
                    p.isRequired()
                        ? p.name()
                        : "%s (default: %s)".formatted(p.name(), p.whenLeftOut()))
            .collect(joining(", "));
    String result =
        signature.result().isEmpty()
            ? "the file's columns"
            : signature.result().stream().map(Signature.ResultColumn::name).collect(joining(", "));
    return List.of(
        signature.name(), arguments, result, signature.description(), signature.example());
  }

  private static List<Object> describe(IndexStatus index) {
    return List.of(
        index.kind(),
        index.source(),
        index.rows(),
        index.bytes(),
        index.builds(),
        index.updates(),
        index.hits(),
        index.detail());
  }

  private static SqlTable table(
      List<Column> columns, Function<Execution, Stream<List<Object>>> rows) {
    return new SqlTable(
        columns,
        List.of(),
        TYPICAL_ROW_COUNT,
        (execution, wanted, conditions) ->
            Rows.of(
                rows.apply(execution).iterator(), row -> wanted.stream().map(row::get).toArray()));
  }

  private static Column text(String name) {
    return Columns.of(name, SqlTypeName.VARCHAR, false);
  }

  private static Column count(String name) {
    return Columns.of(name, SqlTypeName.BIGINT, false);
  }
}
