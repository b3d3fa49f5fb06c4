package org.vicinity.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;

class PagesTest {
  private static final List<TextTable> TABLES =
      List.of(new TextTable("knn", List.of("Cost"), List.of(List.of("$1"))));

  @Test
  void replacesOnlyTheNamedTable() {
    String before = "<!-- benchmarks: joins -->\n\n| A |\n\n<!-- benchmarks: knn -->\n\n";
    String after = "\nProse.\n\n| B |\n";
    assertThat(Pages.fill(before + "| Old |\n|---|\n| 1 |\n| 2 |\n" + after, TABLES))
        .isEqualTo(before + "| Cost |\n|---|\n| $1 |\n" + after);
  }

  @Test
  void refusesATableThatHasNoPlace() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Pages.fill("| A |\n", TABLES))
        .withMessageContaining("knn");
  }
}
