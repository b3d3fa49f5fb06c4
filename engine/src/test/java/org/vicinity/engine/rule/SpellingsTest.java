package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.engine.TestDatabase;
import org.vicinity.engine.rule.Spelling.Query;

/**
 * Seeded spellings and near misses give the plain plan's rows, by the expected operators. For a
 * longer run, set the system property {@code spellings.rounds}.
 */
class SpellingsTest {
  private static final int ROUNDS = Integer.getInteger("spellings.rounds", 1);

  private static final String LOCATION = TestDatabase.sharedLocation();

  @BeforeAll
  static void createTables() {
    try (Twins db = new Twins(LOCATION)) {
      Arrays.stream(Sample.values()).forEach(sample -> sample.create(db.fast));
      Zones.create(db.fast);
    }
  }

  static Stream<Arguments> kinds() {
    return Stream.of(
        kind("triangles", 130, Queries::triangles),
        kind("almost triangles", 50, Queries::almostTriangles),
        kind("pairs", 80, Queries::pairs),
        kind("almost pairs", 20, Queries::almostPairs),
        kind("sub-queries", 60, Queries::subQueries),
        kind("lateral", 40, Queries::lateral),
        kind("chains and cliques", 30, Queries::chains),
        kind("from one place", 80, Queries::fromOnePlace),
        kind("closest pairs", 20, Queries::closestPairs),
        kind("ranked", 60, NearestQueries::ranked),
        kind("least of each", 40, NearestQueries::least),
        kind("almost nearest", 25, NearestQueries::almost),
        kind("nearest shapes", 30, NearestQueries::shapes),
        kind("by hand", 30, AreaQueries::byHand),
        kind("boxes", 60, AreaQueries::boxes),
        kind("contacts", 50, AreaQueries::contacts));
  }

  private static Arguments kind(String name, int count, Function<Spelling, Query> generator) {
    return Arguments.of(name, count * ROUNDS, generator);
  }

  @ParameterizedTest(name = "{1} of {0}")
  @MethodSource("kinds")
  void giveThePlainRows(String name, int count, Function<Spelling, Query> generator) {
    long withRows =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(seed -> check(generator.apply(new Spelling(name.hashCode() + seed))))
            .filter(rows -> !rows.isEmpty() && !rows.get(0).startsWith("error"))
            .count();
    assertThat(withRows).as("queries that return rows").isGreaterThan(count / 2);
  }

  static List<String> check(Query query) {
    Object[] parameters = query.parameters().toArray();
    try (Twins db = new Twins(LOCATION)) {
      String plan = (String) db.fast.value("EXPLAIN " + query.sql(), parameters);
      assertThat(Queries.OPERATORS.matcher(plan).results().map(MatchResult::group))
          .as("%s\n%s", query.sql(), plan)
          .containsExactlyElementsOf(query.operators());
      if (!query.operators().isEmpty()) {
        assertThat(plan).as(query.sql()).doesNotContain("NestedLoop", "Correlate");
      }
      return db.assertSame(query.sql(), parameters);
    }
  }
}
