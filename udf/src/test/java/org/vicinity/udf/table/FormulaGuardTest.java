package org.vicinity.udf.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaGuardTest {
  /** Spark's rlike searches the whole text, so the expression must anchor itself. */
  private static final Pattern SEARCHED = Pattern.compile(FormulaGuard.REGEX);

  @ParameterizedTest
  @ValueSource(
      strings = {"=1+2", "+1", "@a", "-a", "-", "-1+2", "-1\n", " -1", "\n=a", "\ta", "\ra", "＝1"})
  void guardsWhatASpreadsheetWouldRun(String text) {
    assertThat(FormulaGuard.apply(text)).isEqualTo("'" + text);
    assertThat(SEARCHED.matcher(text).find()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "-1", "-1.5", "a=b", "a\n=b", "a\tb", "'=1"})
  void leavesOtherTextAlone(String text) {
    assertThat(FormulaGuard.apply(text)).isEqualTo(text);
    assertThat(SEARCHED.matcher(text).find()).isFalse();
  }
}
