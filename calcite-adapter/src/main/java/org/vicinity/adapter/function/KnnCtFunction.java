package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Parameter.Kind.BOOLEAN;
import static org.vicinity.adapter.function.Parameter.Kind.ID;
import static org.vicinity.adapter.function.Parameter.Kind.MEASURE;
import static org.vicinity.adapter.function.Parameter.Kind.TABLE;
import static org.vicinity.adapter.function.Parameter.Kind.TEXT;
import static org.vicinity.adapter.function.Parameter.Kind.WHOLE_NUMBER;
import static org.vicinity.adapter.function.Signature.column;
import static org.vicinity.adapter.function.Signature.idColumn;

import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.index.GraphIndex;
import org.vicinity.adapter.index.Targets;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Column;
import org.vicinity.udf.graph.CoreTreeIndex;
import org.vicinity.udf.graph.KnnQuery;
import org.vicinity.udf.graph.NearestNodes;
import org.vicinity.udf.table.Messages;

/** KNN_CT, the nearest nodes by shortest path. */
final class KnnCtFunction implements NativeFunction {
  private static final Parameter NODE = Parameter.of("node", ID).ofSearch();
  private static final Parameter K = Parameter.of("k", WHOLE_NUMBER).ofSearch();
  private static final Parameter DIRECTED = Parameter.of("directed", BOOLEAN).orElse("FALSE");
  private static final Parameter TARGETS = Parameter.of("targets", TABLE).orElse("every node");
  private static final Parameter MAX_DISTANCE =
      Parameter.of("max_distance", MEASURE).ofSearch().orElse("no limit");
  private static final Parameter WITH_TIES = Parameter.of("with_ties", BOOLEAN).orElse("FALSE");
  private static final Parameter INCLUDE_START =
      Parameter.of("include_start", BOOLEAN).orElse("TRUE");
  private static final Parameter IF_MISSING = Parameter.of("if_missing", TEXT).orElse("'error'");

  private static final Signature SIGNATURE =
      new Signature(
          "KNN_CT",
          List.of(EdgeColumns.EDGES, NODE, K),
          List.of(
              EdgeColumns.SRC,
              EdgeColumns.DST,
              EdgeColumns.WEIGHT,
              DIRECTED,
              TARGETS,
              MAX_DISTANCE,
              WITH_TIES,
              INCLUDE_START,
              IF_MISSING),
          List.of(
              column("seq", SqlTypeName.INTEGER),
              idColumn("node"),
              column("distance", SqlTypeName.DOUBLE)),
          "The k nodes of a graph that are nearest to a start node by shortest path",
          "SELECT * FROM KNN_CT(TABLE streets, node => 1, k => 5)");

  private enum IfMissing {
    ERROR,
    EMPTY
  }

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    EdgeColumns edges = new EdgeColumns(call);
    Column node = edges.node();
    boolean weighted = edges.isWeighted();
    Map<Parameter, List<Integer>> reads =
        new HashMap<>(Map.of(EdgeColumns.EDGES, edges.chooser().reads()));
    Targets.Recipe targets = call.given().contains(TARGETS) ? targets(call, node) : null;
    if (targets != null) {
      reads.put(TARGETS, List.of(0));
    }
    return new BoundFunction(
        SIGNATURE.resultColumns(node),
        reads,
        edges.chooser().choices(),
        true,
        invocation -> run(invocation, node, weighted, targets));
  }

  private static Targets.Recipe targets(FunctionCall call, Column node) {
    List<Column> columns = call.table(TARGETS).columns();
    if (columns.size() != 1) {
      throw Messages.notOneColumn(TARGETS.name(), columns.stream().map(Column::name).toList());
    }
    Column column = columns.get(0);
    if (column.type() != SqlTypeName.NULL && column.type().getFamily() != node.type().getFamily()) {
      throw Messages.notATableOfNodes(
          TARGETS.name(), node.type().toString(), column.type().toString());
    }
    return new Targets.Recipe(column.type(), node);
  }

  private static Rows run(
      Invocation call, Column node, boolean weighted, Targets.@Nullable Recipe targets) {
    long k = call.whole(K);
    IfMissing ifMissing = call.choice(IF_MISSING, IfMissing.ERROR);
    if (!call.has(NODE)) {
      return Rows.empty();
    }
    Object start = call.value(NODE);
    Optional<Object> asNode = Conversion.exactly(start, node);
    if (asNode.isEmpty() && !Conversion.isOfKind(start, node)) {
      throw Messages.notANode(node.type().toString(), Values.show(start));
    }
    GraphIndex graph =
        call.index(
            EdgeColumns.EDGES, new GraphIndex.Recipe(node, weighted, call.flag(DIRECTED, false)));
    OptionalLong code = asNode.isPresent() ? graph.find(asNode.get()) : OptionalLong.empty();
    if (code.isEmpty()) {
      if (ifMissing == IfMissing.EMPTY) {
        return Rows.empty();
      }
      throw CoreTreeIndex.missingStart(Values.show(start));
    }
    Targets wanted = targets == null ? null : call.index(TARGETS, targets);
    LongSet counted =
        wanted == null
            ? null
            : call.once("target codes", () -> wanted.codesIn(graph, call.execution()));
    KnnQuery query =
        new KnnQuery(
            code.getAsLong(),
            k,
            call.limit(MAX_DISTANCE),
            call.flag(WITH_TIES, false),
            call.flag(INCLUDE_START, true),
            counted);
    NearestNodes nearest = graph.structure().nearest(query, call.budget());
    return Rows.numbered(
        nearest.size(),
        i -> new Object[] {i + 1, graph.node(nearest.node(i)), nearest.distance(i)});
  }
}
