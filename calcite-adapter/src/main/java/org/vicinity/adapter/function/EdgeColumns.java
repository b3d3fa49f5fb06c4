package org.vicinity.adapter.function;

import java.util.List;
import java.util.OptionalInt;
import org.apache.calcite.rel.type.RelDataType;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.storage.Column;
import org.vicinity.udf.table.EdgeEnds;
import org.vicinity.udf.table.Messages;

/** The columns that hold a call's edges: the two ends, and then the weight if there is one. */
final class EdgeColumns {
  static final Parameter EDGES = Parameter.of("edges", Parameter.Kind.TABLE);
  static final Parameter SRC =
      Parameter.column(
          "src", String.join(" or ", EdgeEnds.SRC_NAMES) + ", else the first of two columns");
  static final Parameter DST =
      Parameter.column(
          "dst", String.join(" or ", EdgeEnds.DST_NAMES) + ", else the second of two columns");
  static final Parameter WEIGHT =
      Parameter.column("weight", String.join(" or ", EdgeEnds.WEIGHT_NAMES) + ", else 1");

  private final ColumnChooser chooser;
  private final Column node;
  private final boolean weighted;

  EdgeColumns(FunctionCall call) {
    chooser = new ColumnChooser(call, EDGES);
    EdgeEnds ends = EdgeEnds.find(chooser.finder());
    node =
        commonType(chooser.readIds(SRC, ends.source()), chooser.readIds(DST, ends.destination()));
    OptionalInt weight = ends.weight(chooser.finder());
    weighted = weight.isPresent();
    chooser.note(WEIGHT, "1");
    if (weighted) {
      chooser.readNumbers(WEIGHT.name(), weight.getAsInt());
    }
  }

  /** The type that holds the values of both ends. */
  private static Column commonType(Column source, Column destination) {
    VicinityTypeFactory types = new VicinityTypeFactory();
    RelDataType common =
        source.type().getFamily() == destination.type().getFamily()
            ? types.leastRestrictive(
                List.of(Columns.typeOf(source, types), Columns.typeOf(destination, types)))
            : null;
    if (common == null) {
      throw Messages.mixedEnds(
          source.name(),
          source.type().toString(),
          destination.name(),
          destination.type().toString());
    }
    return Columns.of("node", types.createTypeWithNullability(common, false));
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
