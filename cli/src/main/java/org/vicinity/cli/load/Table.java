package org.vicinity.cli.load;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicinity.cli.console.Console;
import org.vicinity.engine.parser.Parser;
import org.vicinity.formats.DataFile;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.FileColumn;
import org.vicinity.formats.rows.FileType;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.table.Messages;

/** The table that a file goes into. */
record Table(String name, List<Column> columns) {
  private static final Pattern CODE = Pattern.compile("(\\+|0[0-9]).*");

  record Column(String name, String type) {
    private static final Set<String> WHOLE = Set.of("TINYINT", "SMALLINT", "INTEGER", "BIGINT");
    private static final Set<String> FRACTIONAL = Set.of("DECIMAL", "REAL", "FLOAT", "DOUBLE");

    boolean isNumber() {
      return WHOLE.contains(type) || FRACTIONAL.contains(type);
    }

    /** Whether INSERT could drop part of a value of this type without a word. */
    boolean mayTruncate(FileType given) {
      return switch (given) {
        case DOUBLE -> WHOLE.contains(type);
        case TIMESTAMP -> type.equals("DATE");
        case VARCHAR -> isNumber();
        default -> false;
      };
    }
  }

  static Table read(Connection connection, String name) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + quote(name) + " LIMIT 0")) {
      ResultSetMetaData metadata = none.getMetaData();
      List<Column> columns = new ArrayList<>();
      for (int i = 1; i <= metadata.getColumnCount(); i++) {
        columns.add(new Column(metadata.getColumnLabel(i), metadata.getColumnTypeName(i)));
      }
      return new Table(name, columns);
    }
  }

  /** A name that needs no quotes: {@code Bike Stations.csv.gz} gives {@code bike_stations}. */
  static String nameFor(Path file) {
    String name =
        String.valueOf(file.getFileName())
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.gz$", "")
            .replaceFirst("(?<=.)\\.[^.]*$", "")
            .replaceAll("[^\\p{L}\\p{M}0-9]+", "_")
            .replaceAll("^_|_$", "");
    if (name.isEmpty()) {
      return "data";
    }
    try {
      return new Parser(name).name().getSimple();
    } catch (VicinityException keywordOrNumber) {
      return "t_" + name;
    }
  }

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  /** Refuses a file that would lose something here, and warns of the columns that it lacks. */
  void checkAppend(DataFile file, Console console) {
    List<Column> unfilled = new ArrayList<>(columns);
    Map<Integer, Column> risky = new LinkedHashMap<>();
    List<FileColumn> given = file.columns();
    for (int i = 0; i < given.size(); i++) {
      Column column = columnNamed(given.get(i).name());
      unfilled.remove(column);
      if (column.mayTruncate(given.get(i).type())) {
        risky.put(i, column);
      }
    }
    if (!risky.isEmpty()) {
      requireNothingTruncated(file, risky);
    }
    for (Column column : unfilled) {
      console.warn("The file has no column " + column.name + ", which gets its default or NULL");
    }
  }

  /** The file's columns that are text here, but were not taken for text there. */
  List<String> textColumnsTypedOtherwiseIn(DataFile file) {
    return file.columns().stream()
        .filter(
            given ->
                given.type() != FileType.VARCHAR
                    && columnNamed(given.name()).type.equals("VARCHAR"))
        .map(FileColumn::name)
        .toList();
  }

  private Column columnNamed(String wanted) {
    return columns.stream()
        .filter(column -> column.name.equalsIgnoreCase(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new VicinityException(
                    SqlState.UNKNOWN_COLUMN,
                    "The file's column %s is not in %s, whose columns are: %s"
                        .formatted(wanted, name, String.join(", ", columnNames()))));
  }

  private void requireNothingTruncated(DataFile file, Map<Integer, Column> risky) {
    try (Batches batches = file.batches(ReadProgress.NONE)) {
      long number = 1;
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        for (int row = 0; row < batch.size(); row++, number++) {
          for (Map.Entry<Integer, Column> entry : risky.entrySet()) {
            requireWhole(batch.column(entry.getKey()).get(row), entry.getValue(), number);
          }
        }
      }
    }
  }

  private void requireWhole(@Nullable Object value, Column column, long rowNumber) {
    String loss = loss(value);
    if (loss != null) {
      throw new VicinityException(
          SqlState.BAD_DATA,
          "Column %s of %s is %s, so row %s of the file would lose %s. Load it as a new table"
              .formatted(column.name, name, column.type, rowNumber, loss));
    }
  }

  /** What a narrower type drops of a DOUBLE, a TIMESTAMP or a VARCHAR, if anything. */
  private static @Nullable String loss(@Nullable Object value) {
    if (value instanceof Double number && number != Math.rint(number)) {
      return "the fraction of " + number;
    } else if (value instanceof Long millis && millis % Duration.ofDays(1).toMillis() != 0) {
      return "its time of day";
    } else if (value instanceof String text && CODE.matcher(text).matches()) {
      return "the start of " + Messages.quote(text);
    }
    return null;
  }
}
