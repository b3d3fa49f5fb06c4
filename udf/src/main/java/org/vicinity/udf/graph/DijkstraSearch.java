package org.vicinity.udf.graph;

import static org.vicinity.udf.graph.Graph.NONE;

import java.util.Arrays;
import org.vicinity.udf.Budget;

/**
 * Dijkstra's algorithm with its scratch space, for one query at a time. It saves work in two ways.
 *
 * <p><em>Cursors.</em> A node with many arcs does not queue them all. They are sorted by weight, so
 * it queues one cursor, which points at the lightest arc not yet read. A search for 10 nodes thus
 * reads only a few arcs of a hub that has a million.
 *
 * <p><em>Tree pruning.</em> A tree node can be reached from above only through its parent, so its
 * distance is final as soon as the parent's is, and it is settled at once. It enters the frontier
 * only if the query counts it, so as to reach the answer in order of distance.
 */
final class DijkstraSearch {
  /**
   * A node with no more arcs than this relaxes them all at once, which costs less than a cursor.
   */
  private static final int FEW_ARCS = 8;

  /** Prefetching pays only for a batch of at least this many nodes. */
  private static final int LARGE_BATCH = 8;

  private static final int STEPS_PER_CHECK = 4096;
  private static final long MOST_BYTES_TO_KEEP = 16 << 20;

  // An item of the frontier is a node's or a cursor's number, with its kind in the low bits.
  private static final int REACHED_NODE = 0;
  private static final int PRUNED_NODE = 1;
  private static final int CURSOR = 2;
  private static final int KIND_BITS = 2;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;

  private final NodeTable nodes;
  private final Adjacency arcs;
  private final CoreAndTrees trees;
  private final WeightSummary weights;
  private final boolean prunesTrees;

  /** Whether neighbours in the graph are likely to be neighbours in memory. */
  private final boolean sparse;

  private final Frontier frontier = new Frontier();
  private final NearestCollector answer;
  private final Prefetcher prefetcher;

  // The nodes whose distance is known, as a set and in the order in which they were settled.
  private NodeSet settled = new NodeSet(0);
  private int[] settledNodes = new int[64];
  private double[] settledDistances = new double[64];
  private int settledCount;
  private int prunedCount;

  // For each cursor: its next arc, the end of its row, and the distance of the row's node.
  private int[] cursorArcs = new int[64];
  private int[] cursorEnds = new int[64];
  private double[] cursorBases = new double[64];
  private int cursorCount;

  private double maxDistance;
  private double lightestWeight;
  private int stepsToCheck;

  DijkstraSearch(Graph graph, boolean prunesTrees) {
    nodes = graph.nodes();
    arcs = graph.arcs();
    trees = graph.trees();
    weights = graph.weights();
    this.prunesTrees = prunesTrees;
    sparse = Graph.isSparse(nodes.size(), weights.count());
    answer = new NearestCollector(nodes.order());
    prefetcher = new Prefetcher(graph);
  }

  NearestNodes run(int start, KnnQuery query, Budget budget) {
    reset(query);
    if (!answer.isFull()) {
      frontier.add(0, item(REACHED_NODE, start));
    }
    // Every node nearer than the frontier has been offered to the answer, and has been expanded.
    boolean goesOn = true;
    while (goesOn && !frontier.isEmpty()) {
      goesOn = settleBatch(query, budget);
    }
    return answer.finish();
  }

  /** Deals with the nearest items of the frontier. Returns false once the answer is complete. */
  private boolean settleBatch(KnnQuery query, Budget budget) {
    double distance = frontier.advance();
    if (!answer.moveTo(distance)) {
      return false;
    }
    // Whether this batch holds every node at this distance. It may not if an edge weighs zero, or
    // is so light that adding it rounds away (1e20 + 1 == 1e20): expanding the batch can then find
    // more nodes at the same distance, whose lower ids would win a tie.
    boolean wholeLevel = distance + lightestWeight > distance;
    int next = settledCount;
    while (frontier.hasBatch()) {
      arrive(frontier.take(), distance, wholeLevel, query);
      step(budget);
    }
    if (wholeLevel && answer.isFull()) {
      return false;
    }
    if (settledCount - next >= LARGE_BATCH) {
      prefetcher.fetchFirstArcs(settledNodes, next, settledCount);
    }
    // expand() appends the tree nodes that it settles, so this loop goes on to expand them too.
    for (; next < settledCount; next++) {
      expand(settledNodes[next], settledDistances[next], query);
      step(budget);
    }
    return true;
  }

  /** Whether the scratch space is small enough to keep for the next query. */
  boolean isWorthKeeping() {
    return bytes() <= MOST_BYTES_TO_KEEP;
  }

  private void reset(KnnQuery query) {
    if (settled.capacity() < arcs.rowCapacity()) {
      settled = new NodeSet(arcs.rowCapacity());
    } else {
      settled.clear(settledNodes, 0, settledCount);
    }
    settledCount = 0;
    prunedCount = 0;
    cursorCount = 0;
    stepsToCheck = 0;
    maxDistance = query.maxDistance();
    lightestWeight = weights.lowerBound();
    frontier.reset(weights.typical());
    answer.reset(query);
  }

  private static int item(int kind, int number) {
    return number << KIND_BITS | kind;
  }

  private void arrive(int item, double distance, boolean wholeLevel, KnnQuery query) {
    int kind = item & KIND_MASK;
    int number = item >>> KIND_BITS;
    if (kind == CURSOR) {
      follow(number, distance, wholeLevel, query);
    } else if (kind == PRUNED_NODE) {
      answer.offer(nodes.id(number));
    } else if (!settled.contains(number)) {
      settleAndOffer(number, distance, query);
    }
  }

  /** Reads the arcs of a cursor that end at this distance, and queues it again for the others. */
  private void follow(int cursor, double distance, boolean wholeLevel, KnnQuery query) {
    double base = cursorBases[cursor];
    int arc = cursorArcs[cursor];
    int end = cursorEnds[cursor];
    while (arc < end && base + arcs.weight(arc) == distance) {
      int head = arcs.head(arc);
      if (wholeLevel && answer.isPastCutoff(nodes.id(head))) {
        // This head has lost the tie, and so have the other arcs of its weight, which are in id
        // order. Go on with the heavier arcs, since their sums may round to this same distance.
        arc = arcs.firstHeavier(arc, end);
        continue;
      }
      if (!settled.contains(head)) {
        settleAndOffer(head, distance, query);
      }
      arc++;
    }
    queueCursor(cursor, arc);
  }

  /** Moves a cursor to the first arc from {@code arc} on that leads somewhere new, if any does. */
  private void queueCursor(int cursor, int arc) {
    int end = cursorEnds[cursor];
    while (arc < end && settled.contains(arcs.head(arc))) {
      arc++;
    }
    stepsToCheck -= arc - cursorArcs[cursor];
    if (arc < end) {
      double distance = cursorBases[cursor] + arcs.weight(arc);
      if (distance <= maxDistance) {
        cursorArcs[cursor] = arc;
        frontier.add(distance, item(CURSOR, cursor));
      }
    }
  }

  private void expand(int node, double base, KnnQuery query) {
    int end = arcs.end(node);
    if (end - arcs.start(node) > FEW_ARCS || arcs.next(node) != NONE) {
      for (int row = node; row != NONE; row = arcs.next(row)) {
        openCursor(row, base);
      }
      return;
    }
    // Decide once for all the node's arcs. If pruning began midway, the heavier of two parallel
    // arcs to a child could settle it at too great a distance.
    boolean prunes = mayPrune();
    for (int arc = arcs.start(node); arc < end; arc++) {
      int head = arcs.head(arc);
      double distance = base + arcs.weight(arc);
      // An arc against a directed edge weighs NaN, which fails <= and so is skipped too.
      if (settled.contains(head) || !(distance <= maxDistance)) {
        continue;
      }
      if (prunes && trees.parent(head) == node) {
        prune(head, distance, query);
      } else {
        frontier.add(distance, item(REACHED_NODE, head));
      }
    }
  }

  /**
   * Whether fewer than half of the settled nodes were pruned. Pruning settles nodes that may prove
   * too far for the answer; without this limit, a search for 10 nodes could sweep a huge tree.
   */
  private boolean mayPrune() {
    return prunesTrees && 2 * prunedCount < settledCount;
  }

  private void prune(int child, double distance, KnnQuery query) {
    settle(child, distance);
    prunedCount++;
    if (query.counts(nodes.id(child))) {
      frontier.add(distance, item(PRUNED_NODE, child));
    }
  }

  private void openCursor(int row, double base) {
    if (cursorCount == cursorArcs.length) {
      cursorArcs = Arrays.copyOf(cursorArcs, 2 * cursorCount);
      cursorEnds = Arrays.copyOf(cursorEnds, 2 * cursorCount);
      cursorBases = Arrays.copyOf(cursorBases, 2 * cursorCount);
    }
    int cursor = cursorCount++;
    cursorArcs[cursor] = arcs.start(row);
    cursorEnds[cursor] = arcs.end(row);
    cursorBases[cursor] = base;
    queueCursor(cursor, arcs.start(row));
  }

  private void settleAndOffer(int node, double distance, KnnQuery query) {
    settle(node, distance);
    long id = nodes.id(node);
    if (query.counts(id)) {
      answer.offer(id);
    }
  }

  private void settle(int node, double distance) {
    if (settledCount == settledNodes.length) {
      settledNodes = Arrays.copyOf(settledNodes, 2 * settledCount);
      settledDistances = Arrays.copyOf(settledDistances, 2 * settledCount);
    }
    settled.add(node);
    if (sparse) {
      prefetcher.onSettled(node, settled);
    }
    settledNodes[settledCount] = node;
    settledDistances[settledCount++] = distance;
  }

  private void step(Budget budget) {
    if (--stepsToCheck < 0) {
      stepsToCheck = STEPS_PER_CHECK;
      budget.poll();
      budget.requireBytes(bytes(), "The search for nearest nodes", "Lower k or max_distance.");
    }
  }

  /** The memory to ask of the budget: twice what is in use, since every array grows by doubling. */
  private long bytes() {
    return 2
        * ((long) settledCount * (Integer.BYTES + Double.BYTES)
            + (long) cursorCount * (2 * Integer.BYTES + Double.BYTES)
            + frontier.bytesInUse()
            + (long) answer.size() * NearestCollector.BYTES_PER_NODE);
  }
}
