package org.vicinity.adapter.function;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.vicinity.adapter.runtime.TypeFactory;
import org.vicinity.adapter.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The columns that hold a call's edges: the two ends, and then the weight if there is one. */
final class EdgeColumns {
  private static final List<String> SRC_NAMES = List.of("src", "source", "from", "u", "id1");
  private static final List<String> DST_NAMES = List.of("dst", "target", "to", "v", "id2");
  private static final List<String> WEIGHT_NAMES = List.of("weight", "cost", "length", "distance");

  static final Parameter EDGES = Parameter.of("edges", Parameter.Kind.TABLE);
  static final Parameter SRC =
      Parameter.column("src", String.join(" or ", SRC_NAMES) + ", else the first of two columns");
  static final Parameter DST =
      Parameter.column("dst", String.join(" or ", DST_NAMES) + ", else the second of two columns");
  static final Parameter WEIGHT =
      Parameter.column("weight", String.join(" or ", WEIGHT_NAMES) + ", else 1");

  private record Ends(int source, int destination) {}

  private final ColumnChooser chooser;
  private final Column node;
  private final boolean weighted;

  EdgeColumns(Call call) {
    chooser = new ColumnChooser(call, EDGES);
    Ends ends = findEnds(chooser);
    node = commonType(chooser.readIds(SRC, ends.source), chooser.readIds(DST, ends.destination));
    OptionalInt weight = chooser.find(WEIGHT, WEIGHT_NAMES);
    if (weight.isPresent()
        && (weight.getAsInt() == ends.source || weight.getAsInt() == ends.destination)
        && !chooser.isNamed(WEIGHT)) {
      throw chooser.refusal("One of the edges' ends is named like a weight", SRC, DST);
    }
    weighted = weight.isPresent();
    chooser.note(WEIGHT, "1");
    if (weighted) {
      chooser.readNumbers(WEIGHT, weight.getAsInt());
    }
  }

  private static Ends findEnds(ColumnChooser chooser) {
    boolean named = chooser.isNamed(SRC) || chooser.isNamed(DST);
    // Names count in pairs, since a lone "source" or "to" is often an ordinary attribute.
    int[] pairs =
        IntStream.range(0, SRC_NAMES.size())
            .filter(
                i ->
                    chooser.hasAny(List.of(SRC_NAMES.get(i)))
                        && chooser.hasAny(List.of(DST_NAMES.get(i))))
            .toArray();
    List<String> sources =
        pairs.length == 0 ? SRC_NAMES : Arrays.stream(pairs).mapToObj(SRC_NAMES::get).toList();
    List<String> destinations =
        pairs.length == 0 ? DST_NAMES : Arrays.stream(pairs).mapToObj(DST_NAMES::get).toList();
    if (chooser.columnCount() == 2) {
      OptionalInt source =
          named && !chooser.isNamed(SRC) ? OptionalInt.empty() : chooser.find(SRC, sources);
      OptionalInt destination =
          named && !chooser.isNamed(DST) ? OptionalInt.empty() : chooser.find(DST, destinations);
      int first = source.orElse(1 - destination.orElse(1));
      return new Ends(first, destination.orElse(1 - first));
    }
    if (!named && pairs.length == 0) {
      throw chooser.refusal("No columns for the edges' ends were found", SRC, DST);
    }
    return new Ends(chooser.require(SRC, sources), chooser.require(DST, destinations));
  }

  /** The type that holds the values of both ends. */
  private static Column commonType(Column source, Column destination) {
    TypeFactory types = new TypeFactory();
    RelDataType common =
        source.type().getFamily() == destination.type().getFamily()
            ? types.leastRestrictive(List.of(types.typeOf(source), types.typeOf(destination)))
            : null;
    if (common == null) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "An edge's ends must be of one type, but %s is %s and %s is %s. Cast one of them"
              .formatted(source.name(), source.type(), destination.name(), destination.type()));
    }
    return TypeFactory.column("node", types.createTypeWithNullability(common, false));
  }

  ColumnChooser chooser() {
    return chooser;
  }

  Column node() {
    return node;
  }

  boolean isWeighted() {
    return weighted;
  }
}
