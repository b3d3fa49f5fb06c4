package org.vicinity.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.spark.LocalSpark.row;
import static org.vicinity.spark.LocalSpark.table;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.graph.CoreTreeIndex;
import org.vicinity.udf.graph.Edges;
import org.vicinity.udf.graph.KnnQuery;
import org.vicinity.udf.graph.NearestNodes;

class KnnCtTest {
  private static final int NODES = 300;

  private final Random random = new Random(31);
  private final long[] sources = random.longs(450, 0, NODES).toArray();
  private final long[] destinations = random.longs(450, 0, NODES).toArray();

  /** Few values, and zero among them, so that distances tie. */
  private final double[] weights = random.ints(450, 0, 4).asDoubleStream().toArray();

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64})
  void givesTheRowsOfOneMachine(int partitions) {
    Query query = Vicinity.knnCt(edges("BIGINT", n -> n), nodes("BIGINT", n -> n, 1), 6);
    assertThat(
            query
                .option("if_missing", "empty")
                .option("partitions", partitions)
                .run()
                .collectAsList())
        .hasSizeGreaterThan(1000)
        .isEqualTo(
            expected(
                IdOrder.NATURAL,
                n -> n,
                false,
                start -> new KnnQuery(start, 6, Double.POSITIVE_INFINITY, false, true, null)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64})
  void takesTextNodesAndEveryOption(int partitions) {
    LongFunction<Object> name = n -> "n" + n;
    Query query =
        Vicinity.knnCt(edges("STRING", name), nodes("STRING", name, 1), 3)
            .option("targets", nodes("STRING", name, 2))
            .option("directed", true)
            .option("max_distance", 5)
            .option("with_ties", true)
            .option("include_start", false)
            .option("if_missing", "empty")
            .option("partitions", partitions);
    LongSet targets = LongOpenHashSet.toSet(LongStream.range(0, NODES).filter(n -> n % 2 == 0));
    assertThat(query.run().collectAsList())
        .hasSizeGreaterThan(200)
        .isEqualTo(
            expected(
                (a, b) -> ("n" + a).compareTo("n" + b),
                name,
                true,
                start -> new KnnQuery(start, 3, 5, true, false, targets)));
  }

  @Test
  void oneStartGivesTheColumnsOfSql() {
    Dataset<Row> result = Vicinity.knnCt(table("a INT, b INT", row(1, 2), row(2, 3)), 3, 2).run();
    assertThat(result.columns()).containsExactly("seq", "node", "distance");
    assertThat(result.collectAsList())
        .map(r -> List.of(r.get(0), r.get(1), r.get(2)))
        .containsExactly(List.of(1, 3, 0.0), List.of(2, 2, 1.0));
  }

  @Test
  void aNullStartGivesNoRowsAndARepeatedOneGivesThemAgain() {
    Dataset<Row> starts = table("n INT", row(2), row((Object) null), row(2));
    assertThat(
            Vicinity.knnCt(table("a INT, b BIGINT", row(1, 2L)), starts, 1).run().collectAsList())
        .containsExactly(row(2L, 1, 2L, 0.0), row(2L, 1, 2L, 0.0));
  }

  @Test
  void refusesAGraphThatDoesNotFit() {
    Dataset<Row> edges =
        LocalSpark.SESSION.range(0, 8_000_000, 1, 2).selectExpr("id AS src", "id + 1 AS dst");
    assertThatThrownBy(() -> Vicinity.knnCt(edges, 1, 1).run())
        .isInstanceOf(VicinityException.class)
        .hasMessage(
            "A graph of 8000000 edges needs more than the memory budget of %d MB. It must fit a third of the driver's heap and of each executor's."
                + " Filter the argument edges, or raise spark.driver.memory and spark.executor.memory.",
            Budget.standard().maxBytes() >> 20);
  }

  private Dataset<Row> edges(String type, LongFunction<Object> node) {
    return table(
        "source %s, target %s, cost DOUBLE".formatted(type, type),
        IntStream.range(0, weights.length)
            .mapToObj(e -> row(node.apply(sources[e]), node.apply(destinations[e]), weights[e]))
            .toList());
  }

  private static Dataset<Row> nodes(String type, LongFunction<Object> node, int step) {
    return table(
        "n " + type,
        LongStream.range(0, NODES)
            .filter(n -> n % step == 0)
            .mapToObj(n -> row(node.apply(n)))
            .toList());
  }

  private List<Row> expected(
      IdOrder order, LongFunction<Object> node, boolean directed, LongFunction<KnnQuery> query) {
    CoreTreeIndex index =
        CoreTreeIndex.build(
            new Edges(order, sources, destinations, weights), directed, Budget.standard());
    List<Row> rows = new ArrayList<>();
    for (long start :
        LongStream.range(0, NODES)
            .filter(index::contains)
            .boxed()
            .sorted(order::compare)
            .toList()) {
      NearestNodes nearest = index.nearest(query.apply(start), Budget.standard());
      for (int i = 0; i < nearest.size(); i++) {
        rows.add(row(node.apply(start), i + 1, node.apply(nearest.node(i)), nearest.distance(i)));
      }
    }
    return rows;
  }
}
