package org.vicinity.spark;

import static org.apache.spark.sql.functions.col;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.graph.CoreTreeIndex;
import org.vicinity.udf.graph.KnnQuery;
import org.vicinity.udf.graph.NearestNodes;
import org.vicinity.udf.table.Messages;

/** KNN_CT from many starts: the index is broadcast, and the starts are partitioned by range. */
record KnnCt(
    Broadcast<SharedGraph> graph,
    Broadcast<Targets> targets,
    long k,
    double maxDistance,
    boolean withTies,
    boolean includeStart)
    implements Serializable {

  private enum IfMissing {
    ERROR,
    EMPTY
  }

  /** The codes of the nodes that count; null if all do. */
  @DefaultSerializer(JavaSerializer.class)
  record Targets(@Nullable LongSet codes) implements Serializable {}

  static Dataset<Row> run(Call call) {
    long k = call.whole("k", 0);
    double maxDistance = call.limit("max_distance");
    boolean withTies = call.flag("with_ties", false);
    boolean includeStart = call.flag("include_start", true);
    IfMissing ifMissing = call.choice("if_missing", IfMissing.ERROR);
    int partitions = call.partitions().orElse(call.context().defaultParallelism());
    EdgeTable edges = new EdgeTable(call);
    DataType nodeType = edges.nodeType();
    Dataset<Row> starts = starts(call, nodeType);
    Dataset<Row> targets = call.has("targets") ? nodes(call, "targets", nodeType) : null;

    SharedGraph graph = edges.index(call.flag("directed", false));
    call.progress()
        .accept(
            "Graph: %d nodes and %d edges"
                .formatted(graph.index().nodeCount(), graph.index().edgeCount()));
    KnnCt search =
        new KnnCt(
            call.context().broadcast(graph),
            call.context().broadcast(new Targets(targets == null ? null : codes(targets, graph))),
            k,
            maxDistance,
            withTies,
            includeStart);
    if (ifMissing == IfMissing.ERROR) {
      search.refuseMissing(starts);
    }
    Dataset<Row> result = search.from(starts, partitions, nodeType);
    return call.has("node") ? result.drop("start") : result;
  }

  private static Dataset<Row> starts(Call call, DataType nodeType) {
    if (call.has("node") == call.has("starts")) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "KNN_CT needs one of the arguments node and starts, but not both");
    }
    if (call.has("starts")) {
      return nodes(call, "starts", nodeType);
    }
    Object node = call.value("node");
    OptionalLong number = Call.asWhole(node);
    boolean text = TableColumns.isText(nodeType);
    if (text ? !(node instanceof String) : number.isEmpty()) {
      throw Messages.notANode(nodeType.sql(), Call.show(node));
    }
    return call.session()
        .createDataFrame(
            List.of(RowFactory.create(text ? node : (Object) number.getAsLong())),
            new StructType().add("node", TableColumns.carrier(nodeType)));
  }

  /** The values of a one-column table that are not NULL, in a column named node. */
  private static Dataset<Row> nodes(Call call, String argument, DataType nodeType) {
    Dataset<Row> table = call.otherTable(argument);
    if (table.columns().length != 1) {
      throw Messages.notOneColumn(argument, List.of(table.columns()));
    }
    DataType type = table.schema().apply(0).dataType();
    boolean fits =
        TableColumns.isText(nodeType) ? TableColumns.isText(type) : TableColumns.isWhole(type);
    if (!fits && !type.equals(DataTypes.NullType)) {
      throw Messages.notATableOfNodes(argument, nodeType.sql(), type.sql());
    }
    return table
        .toDF("node")
        .select(col("node").cast(TableColumns.carrier(nodeType)))
        .where(col("node").isNotNull());
  }

  /** Keeps only nodes of the graph, so the set is no larger than that. */
  private static LongSet codes(Dataset<Row> nodes, SharedGraph graph) {
    LongSet codes = new LongOpenHashSet();
    nodes.toLocalIterator().forEachRemaining(row -> graph.code(row.get(0)).ifPresent(codes::add));
    return codes;
  }

  private void refuseMissing(Dataset<Row> starts) {
    FilterFunction<Row> isMissing = start -> graph.value().code(start.get(0)).isEmpty();
    List<Row> lowest = starts.filter(isMissing).orderBy("node").takeAsList(1);
    if (!lowest.isEmpty()) {
      throw CoreTreeIndex.missingStart(Call.show(lowest.get(0).get(0)));
    }
  }

  private Dataset<Row> from(Dataset<Row> starts, int partitions, DataType nodeType) {
    StructType schema =
        new StructType()
            .add("start", TableColumns.carrier(nodeType), false)
            .add("seq", DataTypes.IntegerType, false)
            .add("node", TableColumns.carrier(nodeType), false)
            .add("distance", DataTypes.DoubleType, false);
    return starts
        .repartitionByRange(partitions, col("node"))
        .sortWithinPartitions("node")
        .mapPartitions((MapPartitionsFunction<Row, Row>) this::searchAll, Encoders.row(schema))
        .withColumn("start", col("start").cast(nodeType))
        .withColumn("node", col("node").cast(nodeType));
  }

  /** Holds the rows of one start at a time. */
  private Iterator<Row> searchAll(Iterator<Row> starts) {
    Budget budget = Tasks.budget();
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(starts, Spliterator.ORDERED), false)
        .flatMap(start -> search(start.get(0), budget))
        .iterator();
  }

  private Stream<Row> search(Object start, Budget budget) {
    SharedGraph shared = graph.value();
    OptionalLong code = shared.code(start);
    if (code.isEmpty()) {
      return Stream.empty();
    }
    KnnQuery query =
        new KnnQuery(
            code.getAsLong(), k, maxDistance, withTies, includeStart, targets.value().codes());
    NearestNodes nearest = shared.index().nearest(query, budget);
    return IntStream.range(0, nearest.size())
        .mapToObj(
            i ->
                RowFactory.create(start, i + 1, shared.node(nearest.node(i)), nearest.distance(i)));
  }
}
