package org.vicinity.benchmarks;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Times searches of one graph against each other, from starts that none has been asked before. */
final class KnnRace {
  private final Bench bench;
  private final int[] nodes;
  private final Set<RankedNodes.Search> warm = new HashSet<>();

  /** Timed starts come from the front of {@link #nodes}, and warm-ups from its last quarter. */
  private int used;

  private int warmUps;

  /** The mean time of a query in each round. */
  record Result(Timings ours, Timings theirs) {}

  KnnRace(Bench bench, EdgeList graph) {
    this.bench = bench;
    this.nodes = graph.shuffledNodes();
  }

  int onePercent() {
    return nodes.length / 100;
  }

  /** Gives both the same starts, {@code queries} in a round, and compares every answer. */
  Result run(RankedNodes.Search ours, RankedNodes.Search theirs, int k, int queries)
      throws Exception {
    Rounds rounds = bench.rounds(1, 5);
    int from = used;
    used += rounds.total() * bench.size.pick(Math.min(queries, 20), queries);
    Agreement.require(used <= nodes.length - nodes.length / 4, "The graph has too few starts");
    int[] starts = Arrays.copyOfRange(nodes, from, used);
    RankedNodes.Digest[] expected = new RankedNodes.Digest[starts.length];
    RankedNodes.Digest[] actual = new RankedNodes.Digest[starts.length];
    Result result =
        new Result(
            time(ours, k, starts, rounds, actual), time(theirs, k, starts, rounds, expected));
    for (int i = 0; i < starts.length; i++) {
      Agreement.same("the %d nodes nearest to %d".formatted(k, starts[i]), expected[i], actual[i]);
    }
    return result;
  }

  private Timings time(
      RankedNodes.Search search, int k, int[] starts, Rounds rounds, RankedNodes.Digest[] answers)
      throws Exception {
    if (warm.add(search)) {
      // The first call may build an index, which is no part of the warm-up's time.
      search.nearest(warmUpStart(), k);
      bench.warmUp(() -> search.nearest(warmUpStart(), k).digest());
    }
    Timings timings = rounds.timings();
    int queries = starts.length / rounds.total();
    for (int from = 0; from < starts.length; from += queries) {
      double seconds = 0;
      for (int i = from; i < from + queries; i++) {
        long start = System.nanoTime();
        RankedNodes answer = search.nearest(starts[i], k);
        seconds += Timings.secondsSince(start);
        answers[i] = answer.digest();
      }
      timings.add(seconds / queries);
    }
    return timings;
  }

  private int warmUpStart() {
    return nodes[nodes.length - 1 - warmUps++ % (nodes.length / 4)];
  }
}
