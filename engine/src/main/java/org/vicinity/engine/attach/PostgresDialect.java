package org.vicinity.engine.attach;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL's driver decodes many types differently when they come in binary, as it asks for them
 * from a query's sixth run. So the server is asked to turn those into text, which is read here.
 */
final class PostgresDialect extends RemoteDialect {
  private static final LocalDateTime FIRST = LocalDateTime.parse("0001-01-01T00:00");
  private static final LocalDateTime LAST = LocalDateTime.parse("9999-12-31T23:59:59.999");

  /**
   * The protocol counts a fetch in rows, and the driver holds a whole fetch. So a wide row is
   * followed by empty fillers, one for each {@link RemoteRows#ROW_BYTES} that it has, which bounds
   * a fetch in bytes however suddenly the rows widen.
   */
  @Override
  String select(List<RemoteColumn> columns, String source) {
    StringJoiner values = new StringJoiner(", ");
    StringJoiner fields = new StringJoiner(", ");
    StringJoiner bytes = new StringJoiner(" + ").setEmptyValue("");
    for (int i = 0; i < columns.size(); i++) {
      RemoteColumn column = columns.get(i);
      values.add(expression(column) + " AS c" + i);
      fields.add("CASE WHEN NOT filler THEN c%s END".formatted(i));
      if (isUnbounded(column)) {
        bytes.add("coalesce(octet_length(c%s), 0)::int8".formatted(i));
      }
    }
    if (bytes.length() == 0) {
      return "SELECT " + values.add("false") + " FROM " + source;
    }
    // OFFSET 0 has each value computed once. Unlike generate_series, unnest is expected to give few
    // rows, so the server does not find the query worth compiling.
    return """
        SELECT %s, filler FROM (
          SELECT *, unnest(false || array_fill(true, ARRAY[((%s) / %s)::int])) AS filler
          FROM (SELECT %s FROM %s OFFSET 0) AS scanned) AS filled"""
        .formatted(fields, bytes, RemoteRows.ROW_BYTES, values, source);
  }

  private static String expression(RemoteColumn column) {
    String name = column.quotedName();
    return switch (column.type()) {
      case DATE, TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          "extract(epoch FROM %s)::text".formatted(name);
      case DECIMAL, DOUBLE -> isNumeric(column) ? name + "::text" : name;
      // Unlike a cast, concat gives what psql shows. IS NULL would also hold for a row of NULLs.
      case VARCHAR, GEOMETRY ->
          column.comparable()
              ? name
              : "CASE WHEN num_nulls(%s) = 0 THEN concat(%s) END".formatted(name, name);
      default -> name;
    };
  }

  private static boolean isNumeric(RemoteColumn column) {
    return column.typeName().equals("numeric");
  }

  private static boolean isUnbounded(RemoteColumn column) {
    return switch (column.type()) {
      case VARCHAR, VARBINARY, GEOMETRY -> true;
      case DOUBLE -> isNumeric(column);
      default -> false;
    };
  }

  @Override
  boolean isFiller(ResultSet rows, int columnCount) throws SQLException {
    return rows.getBoolean(columnCount + 1);
  }

  @Override
  @Nullable Object read(RemoteColumn column, ResultSet rows, int index, Consumer<String> warnings)
      throws SQLException {
    boolean isTime = SqlTypeName.DATETIME_TYPES.contains(column.type());
    if (!isTime && !isNumeric(column)) {
      return super.read(column, rows, index, warnings);
    }
    String text = rows.getString(index);
    if (text == null) {
      return null;
    }
    return isTime ? time(column, text, warnings) : number(column, text, warnings);
  }

  private static @Nullable Object number(
      RemoteColumn column, String text, Consumer<String> warnings) {
    if (column.type() == SqlTypeName.DECIMAL) {
      if (text.equals("NaN")) {
        warnings.accept(column.replaced("NaN", null));
        return null;
      }
      return new BigDecimal(text);
    }
    double number = Double.parseDouble(text);
    if (Double.isInfinite(number) && !text.endsWith("Infinity")) {
      warnings.accept(column.replaced("a number too large for DOUBLE", number));
    } else if (number == 0 && new BigDecimal(text).signum() != 0) {
      warnings.accept(column.replaced("a number too small for DOUBLE", 0));
    }
    return number;
  }

  private static Object time(RemoteColumn column, String seconds, Consumer<String> warnings) {
    if (seconds.endsWith("Infinity")) {
      boolean isPast = seconds.startsWith("-");
      LocalDateTime end = isPast ? FIRST : LAST;
      Object standIn = column.type() == SqlTypeName.DATE ? end.toLocalDate() : end;
      warnings.accept(column.replaced(isPast ? "-infinity" : "infinity", standIn));
      return standIn;
    }
    long millis =
        new BigDecimal(seconds).movePointRight(3).setScale(0, RoundingMode.FLOOR).longValueExact();
    LocalDateTime moment = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
    if (column.type() == SqlTypeName.TIME && moment.toLocalDate().isAfter(LocalDate.EPOCH)) {
      LocalTime standIn = LAST.toLocalTime();
      warnings.accept(column.replaced("24:00:00", standIn));
      return standIn;
    }
    return moment;
  }

  @Override
  boolean mayLose(RemoteColumn column) {
    return column.type() == SqlTypeName.DECIMAL;
  }

  /** An infinity compares as its stand-in does with any time strictly between the two stand-ins. */
  @Override
  boolean comparesAlike(RemoteColumn column, Object value) {
    if (value instanceof LocalDate day) {
      return day.isAfter(FIRST.toLocalDate()) && day.isBefore(LAST.toLocalDate());
    } else if (value instanceof LocalDateTime moment) {
      return moment.isAfter(FIRST) && moment.isBefore(LAST);
    }
    // The server refuses a NUL in text, and a number that is no oid beside an oid.
    return !(value instanceof String text && text.indexOf(0) >= 0)
        && !column.typeName().equals("oid");
  }

  /**
   * {@link Statement#cancel} reaches neither the fetching of later rows nor the reading of
   * metadata. The driver's own method does, and is called by name since the driver is optional.
   */
  @Override
  void cancel(Connection connection, @Nullable Statement statement) throws SQLException {
    try {
      connection.getClass().getMethod("cancelQuery").invoke(connection);
    } catch (ReflectiveOperationException e) {
      super.cancel(connection, statement);
    }
  }
}
