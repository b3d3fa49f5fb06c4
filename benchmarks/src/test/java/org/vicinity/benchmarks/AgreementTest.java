package org.vicinity.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AgreementTest {
  private static final Triple FIRST = new Triple(1, 2, 3, 1);
  private static final Triple LAST = new Triple(4, 5, 6, 2);

  @Test
  void refusesOtherCornersPerimetersOrCounts() {
    for (List<Triple> wrong :
        List.of(
            List.of(new Triple(1, 2, 9, 1), LAST),
            List.of(FIRST, new Triple(4, 5, 6, 2.000001)),
            List.of(FIRST))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> Agreement.sameTriangles("", List.of(FIRST, LAST), wrong));
    }
  }

  @Test
  void allowsRoundingToSettleTheLastPlace() {
    List<Triple> rounded = List.of(FIRST, new Triple(7, 8, 9, Math.nextUp(2.0)));
    assertThatNoException()
        .isThrownBy(() -> Agreement.sameTriangles("", List.of(FIRST, LAST), rounded));
  }

  @Test
  void rowsMayDifferOnlyInTheRoundingOfDoubles() {
    long large = 1L << 40;
    List<List<Object>> expected = List.of(List.of(large, 2.0));
    assertThatNoException()
        .isThrownBy(
            () -> Agreement.sameRows("", expected, List.of(List.of(large, Math.nextUp(2.0)))));
    for (List<List<Object>> wrong :
        List.<List<List<Object>>>of(
            List.of(List.of(large + 1, 2.0)),
            List.of(List.of(large, 2.000001)),
            List.of(List.of(large, Double.NaN)),
            List.of(List.of(large)),
            List.of())) {
      assertThatIllegalStateException().isThrownBy(() -> Agreement.sameRows("", expected, wrong));
    }
  }

  @Test
  void refusesToCompareNothing() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Agreement.sameRows("", List.of(), List.of()));
    assertThatIllegalStateException()
        .isThrownBy(() -> Agreement.sameTriangles("", List.of(), List.of()));
    assertThatIllegalStateException()
        .isThrownBy(() -> Agreement.samePatterns("", Map.of(), Map.of()));
  }

  @Test
  void digestsIgnoreOnlyTheOrderOfTiesAndTheLastTie() {
    assertThat(digest(0, 1, 2, 3))
        .isEqualTo(digest(0, 2, 1, 9))
        .isNotEqualTo(digest(0, 1, 9, 3))
        .isNotEqualTo(digest(1, 0, 2, 3));
  }

  private static RankedNodes.Digest digest(long... nodes) {
    double[] distances = {0, 1, 1, 2};
    return new RankedNodes(nodes.length, i -> nodes[i], i -> distances[i]).digest();
  }
}
