package org.vicinity.cli.load;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import org.vicinity.formats.DataFile;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.table.ColumnFinder;
import org.vicinity.udf.table.Coordinates;
import org.vicinity.udf.table.EdgeEnds;

/** How a file was read, and what the table functions, by their own rules, will make of it. */
final class Summary {
  private static final List<String> END_TYPES =
      List.of("TINYINT", "SMALLINT", "INTEGER", "BIGINT", "DECIMAL", "CHAR", "VARCHAR");

  private final Table table;
  private final ColumnFinder finder;
  private final Map<String, String> facts;

  private Summary(DataFile file, Table table) {
    this.table = table;
    finder = new ColumnFinder(table.columnNames(), Map.of());
    facts = new LinkedHashMap<>(file.findings());
  }

  static List<String> lines(DataFile file, Table table) {
    Summary summary = new Summary(file, table);
    boolean hasPoints = summary.notePoints();
    // Any two columns could be edges, but a bare pair of coordinates is not meant so.
    boolean hasEdges = !(hasPoints && table.columns().size() == 2) && summary.noteEdges();
    if (!hasPoints && !hasEdges) {
      summary.facts.put(
          "coordinates",
          "none recognised; name them in a call, as in lon => 'name', lat => 'name'");
    }
    List<String> lines = new ArrayList<>();
    summary.facts.forEach((topic, fact) -> lines.add("  %-12s %s".formatted(topic, fact)));
    int width = table.columnNames().stream().mapToInt(String::length).max().orElse(1);
    String topic = "columns";
    for (Table.Column column : table.columns()) {
      lines.add(("  %-12s %-" + width + "s  %s").formatted(topic, column.name(), column.type()));
      topic = "";
    }
    return lines;
  }

  private boolean notePoints() {
    List<Table.Column> chosen = new ArrayList<>();
    ObjIntConsumer<String> choose = (option, position) -> chosen.add(column(position));
    Coordinates coordinates;
    try {
      coordinates =
          Coordinates.choose(
              finder,
              position -> column(position).type().matches("GEOMETRY|GEOGRAPHY"),
              choose,
              choose);
    } catch (VicinityException e) {
      return false;
    }
    String meaning =
        switch (chosen.get(0).type().equals("GEOGRAPHY") ? Coordinates.DEGREES : coordinates) {
          case DEGREES -> "degrees; distances will be in metres";
          case PLANAR -> "a plane; distances will be in the same unit";
          case GEOMETRY -> "a plane; if these are degrees, pass metric => 'sphere' for metres";
        };
    if (coordinates != Coordinates.GEOMETRY && !chosen.stream().allMatch(Table.Column::isNumber)) {
      meaning = "not usable yet, since both must be numbers";
    }
    List<String> names = chosen.stream().map(Table.Column::name).toList();
    facts.put("coordinates", "%s (%s)".formatted(String.join(", ", names), meaning));
    return true;
  }

  private boolean noteEdges() {
    EdgeEnds ends;
    OptionalInt weight;
    try {
      ends = EdgeEnds.find(finder);
      weight = ends.weight(finder);
    } catch (VicinityException e) {
      return false;
    }
    Table.Column source = column(ends.source());
    Table.Column destination = column(ends.destination());
    if (!END_TYPES.contains(source.type())
        || !END_TYPES.contains(destination.type())
        || source.isNumber() != destination.isNumber()) {
      return false;
    }
    facts.put(
        "edge ends",
        "%s, %s (%s)"
            .formatted(
                source.name(),
                destination.name(),
                weight.isEmpty()
                    ? "every edge weighs 1"
                    : "weighted by " + column(weight.getAsInt()).name()));
    return true;
  }

  private Table.Column column(int position) {
    return table.columns().get(position);
  }
}
