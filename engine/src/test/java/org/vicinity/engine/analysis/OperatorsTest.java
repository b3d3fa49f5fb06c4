package org.vicinity.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.vicinity.engine.scalar.ExposedFunctions;

class OperatorsTest {
  /** Reviewed and left out: no statement could call HILBERT, and "" is of MATCH_RECOGNIZE. */
  private static final Set<String> WITHHELD = Set.of("HILBERT", "");

  @Test
  void everyFunctionThatCalciteOffersHasBeenReviewed() {
    Set<String> reviewed = new TreeSet<>(ExposedFunctions.names());
    reviewed.addAll(WITHHELD);
    assertThat(
            Operators.INSTANCE.offered().stream()
                .map(f -> f.getName().toUpperCase(Locale.ROOT))
                .distinct())
        .as("A new function needs the review that functions.txt describes")
        .containsExactlyInAnyOrderElementsOf(reviewed);
  }

  @Test
  void aFunctionThatIsNotListedIsNotExposed() {
    assertThat(Operators.INSTANCE.getOperatorList()).noneMatch(f -> WITHHELD.contains(f.getName()));
  }
}
