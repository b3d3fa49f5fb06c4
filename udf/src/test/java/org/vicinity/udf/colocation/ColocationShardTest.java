package org.vicinity.udf.colocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.colocation.BruteForce.Row;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

class ColocationShardTest {
  private static final List<String> NAMES = List.of("d", "b", "a", "c");
  private static final double RADIUS = 2;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void countsTheOwnedMembersOfEachCandidate(long seed) {
    Random random = new Random(seed);
    List<Row> rows =
        LongStream.range(0, 150)
            .mapToObj(
                id ->
                    new Row(
                        id, random.nextInt(20), random.nextInt(20), NAMES.get(random.nextInt(4))))
            .toList();
    BruteForce all = new BruteForce(Metric.PLANE, IdOrder.NATURAL, rows);
    LongPredicate owns = id -> rows.get((int) id).x() < 10;
    ColocationShard shard =
        shard(rows.stream().filter(row -> row.x() < 10 + RADIUS).toList(), owns);

    Map<String, List<Long>> pairs = new HashMap<>();
    shard.countPairs(into(pairs));
    assertThat(pairs).isEqualTo(expected(all, owns, "ab", "ac", "ad", "bc", "bd", "cd"));

    // Without cd, two triples are no candidates. No point here has feature e.
    Map<String, List<Long>> triples = new HashMap<>();
    shard.countLarger(
        Stream.of("bd", "ae", "ab", "ad", "bc", "be", "ac")
            .map(ColocationShardTest::letters)
            .toList(),
        into(triples));
    assertThat(triples).isEqualTo(expected(all, owns, "abc", "abd"));
  }

  private static ColocationShard shard(List<Row> held, LongPredicate owns) {
    Points points =
        new Points(
            Metric.PLANE,
            held.stream().mapToLong(Row::id).toArray(),
            held.stream().mapToDouble(Row::x).toArray(),
            held.stream().mapToDouble(Row::y).toArray());
    int[] features = held.stream().mapToInt(row -> NAMES.indexOf(row.feature())).toArray();
    return new ColocationShard(points, features, NAMES, owns, RADIUS, Budget.standard());
  }

  private static BiConsumer<List<String>, long[]> into(Map<String, List<Long>> counts) {
    return (names, owned) ->
        counts.put(String.join("", names), LongStream.of(owned).boxed().toList());
  }

  private static Map<String, List<Long>> expected(
      BruteForce all, LongPredicate owns, String... patterns) {
    Map<String, List<Long>> counts = new HashMap<>();
    for (String pattern : patterns) {
      List<String> owned =
          all.members(RADIUS, letters(pattern)).stream()
              .filter(m -> owns.test(m.id()))
              .map(Member::feature)
              .toList();
      counts.put(
          pattern,
          letters(pattern).stream()
              .map(name -> (long) Collections.frequency(owned, name))
              .toList());
    }
    return counts;
  }

  private static List<String> letters(String pattern) {
    return List.of(pattern.split(""));
  }
}
