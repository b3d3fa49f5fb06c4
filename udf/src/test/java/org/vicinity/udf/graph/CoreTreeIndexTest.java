package org.vicinity.udf.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.VicinityException;

/** The contract of the public types: corner cases, refusals, copies. */
class CoreTreeIndexTest {
  private static CoreTreeIndex undirected(Edge... edges) {
    return CoreTreeIndex.build(
        Edge.columns(List.of(edges), IdOrder.NATURAL), false, Budget.standard());
  }

  @Test
  void breaksTiesAmongNodesBehindZeroWeights() {
    var index =
        undirected(new Edge(5, 6, 1), new Edge(5, 7, 1), new Edge(5, 9, 1), new Edge(9, 1, 0));
    assertThat(Hit.of(index, 5, 2)).containsExactly(new Hit(5, 0), new Hit(1, 1));
  }

  @Test
  void breaksTiesAmongUnequalWeightsThatRoundToOneDistance() {
    List<Edge> edges = new ArrayList<>(List.of(new Edge(0, 50, 8), new Edge(50, 1, 0.1 + 0.2)));
    for (int leaf = 10; leaf < 30; leaf++) {
      edges.add(new Edge(50, leaf, 0.3));
    }
    assertThat(Hit.of(undirected(edges.toArray(Edge[]::new)), 0, 3))
        .containsExactly(new Hit(0, 0), new Hit(50, 8), new Hit(1, 8.3));
  }

  @Test
  void holdsANodeForAsLongAsItIsInAnEdge() {
    var index = undirected();
    index.insertEdge(1, 1, 2);
    index.insertEdge(1, 2, 3);
    index.removeEdge(2, 1, 3);
    assertThat(index.contains(2)).isFalse();
    assertThat(Hit.of(index, 1, 5)).containsExactly(new Hit(1, 0));
    index.removeEdge(1, 1, 2);
    assertThat(index.nodeCount()).isZero();
    assertThatThrownBy(() -> Hit.of(index, 1, 0))
        .isInstanceOf(VicinityException.class)
        .hasMessage(
            "The start node 1 is in no edge. Pass if_missing => 'empty' to get no rows instead");
  }

  @Test
  void refusesBadWeightsByEdge() {
    String rule = ". A weight must be a finite number, 0 or more";
    assertThatThrownBy(() -> undirected(new Edge(1, 2, 1), new Edge(2, 733, -4.5)))
        .hasMessage("The edge from 2 to 733 has the negative weight -4.5" + rule);
    assertThatThrownBy(() -> undirected(new Edge(1, 2, Double.NaN)))
        .hasMessage("The edge from 1 to 2 has the weight NaN" + rule);
    assertThatThrownBy(() -> undirected().insertEdge(1, 2, Double.POSITIVE_INFINITY))
        .hasMessage("The edge from 1 to 2 has the weight Infinity" + rule);
    assertThat(Edges.badWeight("100%", "b", null))
        .hasMessage("The edge from 100% to b has a NULL weight" + rule);
  }

  @Test
  void refusesBadArgumentsByTheirSqlNames() {
    assertThatThrownBy(() -> Hit.plainQuery(1, -1))
        .hasMessage("Argument k must be 0 or more, but is -1");
    assertThatThrownBy(() -> new KnnQuery(1, 1, Double.NaN, false, true, null))
        .hasMessage("Argument max_distance must be 0 or more, but is NaN");
  }

  @Test
  void refusesADistanceThatOverflowsOnlyIfTheAnswerNeedsIt() {
    var index = undirected(new Edge(1, 2, 1e308), new Edge(2, 3, 1e308));
    assertThat(Hit.of(index, 1, 2)).containsExactly(new Hit(1, 0), new Hit(2, 1e308));
    assertThatThrownBy(() -> Hit.of(index, 1, 3)).hasMessageContaining("more than a DOUBLE holds");
  }

  @Test
  void refusesToRemoveAnEdgeThatIsNotThere() {
    Edges edges = Edge.columns(List.of(new Edge(1, 2, 3)), IdOrder.NATURAL);
    var index = CoreTreeIndex.build(edges, true, Budget.standard());
    for (Edge absent :
        List.of(
            new Edge(1, 2, 4), new Edge(2, 1, 3), new Edge(2, 1, Double.NaN), new Edge(1, 9, 3))) {
      assertThatThrownBy(() -> absent.removeFrom(index))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThat(Hit.of(index, 1, 5)).containsExactly(new Hit(1, 0), new Hit(2, 3));
  }

  @Test
  void keepsToItsBudgetAndAnswersAfterwards() {
    Edges path = LargeGraphTest.path(50_000);
    Budget small = new Budget(1 << 20, () -> {});
    Budget cancelled =
        new Budget(
            Long.MAX_VALUE,
            () -> {
              throw new CancellationException();
            });
    assertThatThrownBy(() -> CoreTreeIndex.build(path, false, small))
        .hasMessageContaining("Pass fewer edges");
    assertThatThrownBy(() -> CoreTreeIndex.build(path, false, cancelled))
        .isInstanceOf(CancellationException.class);

    var index = CoreTreeIndex.build(path, false, Budget.standard());
    KnnQuery everything = Hit.plainQuery(0, Long.MAX_VALUE);
    assertThatThrownBy(() -> index.nearest(everything, small)).hasMessageContaining("Lower k");
    assertThatThrownBy(() -> index.nearest(everything, cancelled))
        .isInstanceOf(CancellationException.class);
    assertThat(index.nearest(Hit.plainQuery(0, 3), small).node(2)).isEqualTo(2);
  }

  @Test
  void changesIndependentlyOfItsCopy() {
    var original = undirected(new Edge(1, 2, 1), new Edge(2, 3, 1));
    var copy = original.copy();
    copy.insertEdge(1, 4, 5);
    original.removeEdge(2, 3, 1);
    assertThat(Hit.of(original, 1, 9)).containsExactly(new Hit(1, 0), new Hit(2, 1));
    assertThat(Hit.of(copy, 1, 9))
        .containsExactly(new Hit(1, 0), new Hit(2, 1), new Hit(3, 2), new Hit(4, 5));
    assertThat(List.of(original.edgeCount(), copy.edgeCount())).containsExactly(1L, 3L);
  }

  @Test
  void survivesSerialisation() throws Exception {
    var original = undirected(new Edge(1, 2, 1));
    assertThat(Hit.of(original, 1, 9)).hasSize(2);
    var index = (CoreTreeIndex) roundTrip(original);
    index.insertEdge(2, 0, 2);
    assertThat(Hit.of(index, 1, 9)).containsExactly(new Hit(1, 0), new Hit(2, 1), new Hit(0, 3));
    assertThat(roundTrip(IdOrder.NATURAL)).isSameAs(IdOrder.NATURAL);
  }

  private static Object roundTrip(Object value) throws IOException, ClassNotFoundException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
