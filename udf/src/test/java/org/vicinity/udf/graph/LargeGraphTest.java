package org.vicinity.udf.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;

/** Shapes that would overflow the stack, fill the heap or take quadratic time if mishandled. */
class LargeGraphTest {
  /** Too little for a search that settles more than some thousands of nodes. */
  private static final Budget SMALL = new Budget(1 << 16, () -> {});

  /** The nodes from 0 to {@code last} in a line. */
  static Edges path(int last) {
    return new Edges(
        IdOrder.NATURAL,
        LongStream.range(0, last).toArray(),
        LongStream.rangeClosed(1, last).toArray(),
        null);
  }

  @Test
  void closesAndCutsAPathOfAMillionNodes() {
    int last = 1_000_000;
    var index = CoreTreeIndex.build(path(last), false, Budget.standard());
    assertThat(index.nearest(Hit.plainQuery(last, 3), SMALL).node(2)).isEqualTo(last - 2);
    assertThat(index.nearest(Hit.plainQuery(0, 3), SMALL).node(2)).isEqualTo(2);

    index.insertEdge(0, last, 0.5);
    assertThat(Hit.of(index, 0, 2)).containsExactly(new Hit(0, 0), new Hit(last, 0.5));
    index.removeEdge(0, 1, 1);
    NearestNodes all = index.nearest(Hit.plainQuery(0, Long.MAX_VALUE), Budget.standard());
    assertThat(all.size()).isEqualTo(last + 1);
    assertThat(new Hit(all.node(last), all.distance(last))).isEqualTo(new Hit(1, last - 0.5));
  }

  @Test
  void growsAndShrinksAHubAnEdgeAtATime() {
    int leaves = 200_000;
    var index = CoreTreeIndex.build(path(0), false, Budget.standard());
    for (int leaf = leaves; leaf > 0; leaf--) {
      index.insertEdge(0, leaf, 1);
    }
    assertThat(Hit.of(index, 9, 4))
        .containsExactly(new Hit(9, 0), new Hit(0, 1), new Hit(1, 2), new Hit(2, 2));
    assertThat(index.nearest(Hit.plainQuery(0, 5), SMALL).node(4)).isEqualTo(4);
    for (int leaf = 1; leaf < leaves; leaf++) {
      index.removeEdge(0, leaf, 1);
    }
    assertThat(Hit.of(index, 0, 4)).containsExactly(new Hit(0, 0), new Hit(leaves, 1));
  }

  @Test
  void holdsItsSizeUnderChurnOfEdgesAndNodes() {
    var index = CoreTreeIndex.build(path(0), false, Budget.standard());
    Random random = new Random(1);
    Queue<Edge> window = new ArrayDeque<>();
    long earlyBytes = 0;
    for (int step = 0; step < 300_000; step++) {
      Edge edge = new Edge(step / 500, step / 2 + random.nextInt(300), random.nextInt(9));
      edge.insertInto(index);
      window.add(edge);
      if (window.size() > 1_000) {
        window.remove().removeFrom(index);
      }
      if (step == 5_000) {
        earlyBytes = index.bytes();
      }
    }
    assertThat(index.bytes()).isLessThan(earlyBytes * 3 / 2);
  }

  @Test
  void holdsASocialGraphInFortyBytesAnEdge() {
    int nodes = 16_000;
    int edges = 220_000;
    Random random = new Random(1);
    long[] sources = random.longs(edges, 0, nodes).toArray();
    long[] destinations = random.longs(edges, 0, nodes).toArray();
    Edges columns = new Edges(IdOrder.NATURAL, sources, destinations, null);
    assertThat(CoreTreeIndex.build(columns, false, Budget.standard()).bytes())
        .isLessThan(40L * edges);
  }
}
