package org.vicinity.spark;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.table.Messages;

/** One run of a function: its table, its other arguments, and where its messages go. */
record Call(
    Dataset<Row> table,
    Map<String, Object> arguments,
    Consumer<String> warnings,
    Consumer<String> progress) {
  static final int MAX_PARTITIONS = 1 << 16;

  /** A value for a message. */
  static String show(@Nullable Object value) {
    if (value instanceof String text) {
      return Messages.quote(text);
    }
    if (value instanceof Double number) {
      return Arguments.show(number);
    }
    return value == null ? "NULL" : Messages.shorten(value.toString());
  }

  /** The whole number that a value is or spells, if any. */
  static OptionalLong asWhole(Object value) {
    try {
      return OptionalLong.of(new BigDecimal(value.toString()).longValueExact());
    } catch (NumberFormatException | ArithmeticException e) {
      return OptionalLong.empty();
    }
  }

  SparkSession session() {
    return table.sparkSession();
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  boolean has(String name) {
    return arguments.containsKey(name);
  }

  Object value(String name) {
    Object value = arguments.get(name);
    if (value == null) {
      throw new VicinityException(SqlState.BAD_ARGUMENT, "Argument " + name + " must be given");
    }
    return value;
  }

  long whole(String name, long minimum) {
    long value = asWhole(value(name)).orElseThrow(() -> refusal(name, "a whole number"));
    return Arguments.atLeast(name, value, minimum);
  }

  double number(String name) {
    try {
      return Double.parseDouble(value(name).toString());
    } catch (NumberFormatException e) {
      throw refusal(name, "a number");
    }
  }

  /** An upper bound on a distance, which is infinite if left out. */
  double limit(String name) {
    return has(name) ? Arguments.notNegative(name, number(name)) : Double.POSITIVE_INFINITY;
  }

  boolean flag(String name, boolean whenLeftOut) {
    if (!has(name)) {
      return whenLeftOut;
    }
    return switch (value(name).toString().toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw refusal(name, "TRUE or FALSE");
    };
  }

  <E extends Enum<E>> E choice(String name, E whenLeftOut) {
    return has(name)
        ? Messages.choice(name, text(name, "text"), whenLeftOut.getDeclaringClass())
        : whenLeftOut;
  }

  /** For each of these options that the call has, the column that it names. */
  Map<String, String> columnNames(String... options) {
    return Stream.of(options)
        .filter(this::has)
        .collect(Collectors.toMap(option -> option, option -> text(option, "a column's name")));
  }

  Dataset<Row> otherTable(String name) {
    if (value(name) instanceof Dataset<?> other) {
      return other.toDF();
    }
    throw refusal(name, "a DataFrame");
  }

  /** How many tasks the call asks for; empty if it leaves that open. */
  OptionalInt partitions() {
    if (!has("partitions")) {
      return OptionalInt.empty();
    }
    long partitions = whole("partitions", 1);
    if (partitions > MAX_PARTITIONS) {
      throw refusal("partitions", MAX_PARTITIONS + " or less");
    }
    return OptionalInt.of((int) partitions);
  }

  private String text(String name, String expected) {
    if (value(name) instanceof String text) {
      return text;
    }
    throw refusal(name, expected);
  }

  private VicinityException refusal(String name, String expected) {
    return Arguments.refusal(name, expected, show(value(name)));
  }
}
