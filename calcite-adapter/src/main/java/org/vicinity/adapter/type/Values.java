package org.vicinity.adapter.type;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.vicinity.formats.wkt.WellKnownText;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.table.Messages;

/**
 * The two forms of a value. In Calcite's <em>internal</em> form, which plans and tables use, a date
 * or time is a bare number. In the <em>external</em> form a value's class tells its type: {@link
 * LocalDate}, {@link LocalTime} and {@link LocalDateTime} (in UTC, if the type has a zone).
 */
public final class Values {
  static final long NANOS_PER_MILLI = 1_000_000;

  private Values() {}

  /** The external form of an internal value. {@link Conversion} goes the other way. */
  public static @Nullable Object external(@Nullable Object value, SqlTypeName type) {
    if (!(value instanceof Number number)) {
      return value;
    }
    return switch (type) {
      case DATE -> LocalDate.ofEpochDay(number.longValue());
      case TIME -> LocalTime.ofNanoOfDay(number.longValue() * NANOS_PER_MILLI);
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          LocalDateTime.ofInstant(Instant.ofEpochMilli(number.longValue()), ZoneOffset.UTC);
      default -> value;
    };
  }

  /** Stands in for some values in a key. JTS holds geometries equal whatever their SRID and Z. */
  public static List<@Nullable Object> identity(List<@Nullable Object> values) {
    if (values.stream().noneMatch(Geometry.class::isInstance)) {
      return values;
    }
    List<@Nullable Object> keys = new ArrayList<>(values);
    keys.replaceAll(
        value -> value instanceof Geometry shape ? List.of(shape.getSRID(), text(shape)) : value);
    return keys;
  }

  /** An external value as SQL text, without quotes. */
  public static String text(Object value) {
    if (value instanceof BigDecimal decimal) {
      return Decimals.isModest(decimal) ? decimal.toPlainString() : decimal.toString();
    } else if (value instanceof LocalTime time) {
      return java.time.format.DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    } else if (value instanceof LocalDateTime moment) {
      return moment.toLocalDate() + " " + text(moment.toLocalTime());
    } else if (value instanceof Geometry geometry) {
      return WellKnownText.write(geometry);
    } else if (value instanceof Object[] fields) {
      return Arrays.deepToString(fields);
    }
    return value.toString();
  }

  /**
   * Reads a geometry as PostGIS does: from well-known text, or well-known binary in hexadecimal.
   */
  public static Optional<Geometry> geometry(String text) {
    if (!text.startsWith("0")) {
      return WellKnownText.read(text);
    }
    try {
      return Optional.of(new WKBReader().read(HexFormat.of().parseHex(text)));
    } catch (ParseException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** An external value for a message: text is quoted, and anything long is cut short. */
  public static String show(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    String text = value instanceof Double number ? Arguments.show(number) : text(value);
    return value instanceof String ? Messages.quote(text) : Messages.shorten(text);
  }

  /** The external value of a literal, or of one with a sign; empty for any other expression. */
  public static Optional<Object> ofLiteral(SqlNode node) {
    if (node instanceof SqlCall call && node.getKind() == SqlKind.MINUS_PREFIX) {
      return ofLiteral(call.operand(0))
          .filter(BigDecimal.class::isInstance)
          .map(number -> ((BigDecimal) number).negate());
    } else if (node instanceof SqlNumericLiteral number) {
      return Optional.of(number.getValueAs(BigDecimal.class));
    } else if (node instanceof SqlCharStringLiteral text) {
      return Optional.of(text.getValueAs(String.class));
    } else if (node instanceof SqlLiteral literal && literal.getValue() instanceof Boolean truth) {
      return Optional.of(truth);
    }
    return Optional.empty();
  }
}
