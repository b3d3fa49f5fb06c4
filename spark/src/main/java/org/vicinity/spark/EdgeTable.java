package org.vicinity.spark;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.graph.CoreTreeIndex;
import org.vicinity.udf.graph.Edges;
import org.vicinity.udf.table.EdgeEnds;
import org.vicinity.udf.table.Messages;

/** A call's edges, which the driver indexes if they fit both its own heap and an executor's. */
final class EdgeTable {
  /** The arrays here, and the index that is built from them. */
  private static final int BYTES_PER_EDGE = 56;

  /** A map entry, a boxed code, two list slots and a string without its characters. */
  private static final int BYTES_PER_NAME = 110;

  private static final int MAX_EDGES = 1 << 29;

  private final Call call;
  private final Dataset<Row> rows;
  private final DataType nodeType;
  private final boolean weighted;

  EdgeTable(Call call) {
    TableColumns columns = new TableColumns(call.table(), call.columnNames("src", "dst", "weight"));
    EdgeEnds ends = EdgeEnds.find(columns.finder());
    DataType source = columns.readIds("src", ends.source());
    DataType destination = columns.readIds("dst", ends.destination());
    if (TableColumns.isText(source) != TableColumns.isText(destination)) {
      throw Messages.mixedEnds(
          columns.field(ends.source()).name(),
          source.sql(),
          columns.field(ends.destination()).name(),
          destination.sql());
    }
    OptionalInt weight = ends.weight(columns.finder());
    weight.ifPresent(position -> columns.readNumbers("weight", position));
    this.call = call;
    this.rows = columns.rows();
    this.nodeType = source.equals(destination) ? source : TableColumns.carrier(source);
    this.weighted = weight.isPresent();
  }

  DataType nodeType() {
    return nodeType;
  }

  SharedGraph index(boolean directed) {
    long executorBytes =
        call.context()
            .parallelize(List.of(0), 1)
            .map(unused -> Budget.standard().maxBytes())
            .first();
    return index(
        directed, new Budget(Math.min(executorBytes, Budget.standard().maxBytes()), () -> {}));
  }

  /** Refuses a graph that has too many edges before any of them is sent to the driver. */
  SharedGraph index(boolean directed, Budget budget) {
    long count = rows.count();
    requireRoom(count, 0, budget);
    LongArrayList sources = new LongArrayList((int) count);
    LongArrayList destinations = new LongArrayList((int) count);
    DoubleArrayList weights = new DoubleArrayList(weighted ? (int) count : 0);
    Names names = new Names();
    for (Iterator<Row> edges = rows.toLocalIterator(); edges.hasNext(); ) {
      Row edge = edges.next();
      check(edge);
      sources.add(names.code(edge.get(0)));
      destinations.add(names.code(edge.get(1)));
      if (weighted) {
        weights.add(edge.getDouble(2));
      }
      requireRoom(Math.max(count, sources.size()), names.bytes, budget);
    }
    List<String> sortedNames =
        TableColumns.isText(nodeType) ? names.sort(sources, destinations) : null;
    sources.trim();
    destinations.trim();
    weights.trim();
    Edges edges =
        new Edges(
            IdOrder.NATURAL,
            sources.elements(),
            destinations.elements(),
            weighted ? weights.elements() : null);
    return new SharedGraph(CoreTreeIndex.build(edges, directed, budget), sortedNames);
  }

  private void check(Row edge) {
    if (edge.isNullAt(0) || edge.isNullAt(1)) {
      throw Messages.nullEnd(Call.show(edge.get(0)), Call.show(edge.get(1)));
    }
    if (weighted && (edge.isNullAt(2) || !Edges.acceptsWeight(edge.getDouble(2)))) {
      throw Edges.badWeight(Call.show(edge.get(0)), Call.show(edge.get(1)), (Double) edge.get(2));
    }
  }

  private static void requireRoom(long edges, long nameBytes, Budget budget) {
    if (edges > MAX_EDGES) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "A graph may have %d edges, but this one has %d. Filter the argument edges"
              .formatted(MAX_EDGES, edges));
    }
    long bytes = edges * BYTES_PER_EDGE + nameBytes;
    if (bytes > budget.maxBytes()) {
      budget.requireBytes(
          bytes,
          "A graph of " + edges + " edges",
          "It must fit a third of the driver's heap and of each executor's."
              + " Filter the argument edges, or raise spark.driver.memory and spark.executor.memory.");
    }
  }

  /** Numbers the nodes that are text as they are first seen. A number is its own code. */
  private static final class Names {
    private final Map<String, Integer> codes = new HashMap<>();
    long bytes;

    long code(Object node) {
      if (!(node instanceof String name)) {
        return (long) node;
      }
      if (!codes.containsKey(name)) {
        bytes += BYTES_PER_NAME + 2L * name.length();
      }
      return codes.computeIfAbsent(name, unused -> codes.size());
    }

    /** Returns the names in order, and changes the given codes to positions in that order. */
    List<String> sort(LongArrayList sources, LongArrayList destinations) {
      List<String> sorted = codes.keySet().stream().sorted().toList();
      int[] positions = new int[sorted.size()];
      for (int position = 0; position < positions.length; position++) {
        positions[requireNonNull(codes.get(sorted.get(position)))] = position;
      }
      for (int edge = 0; edge < sources.size(); edge++) {
        sources.set(edge, positions[(int) sources.getLong(edge)]);
        destinations.set(edge, positions[(int) destinations.getLong(edge)]);
      }
      return sorted;
    }
  }
}
