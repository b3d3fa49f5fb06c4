package org.vicinity.udf.colocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeatureListTest {
  @Test
  void onlyNamesThatNeedItAreQuoted() {
    assertThat(FeatureList.format(List.of("a b", "c,d", "6\" pipe", "", " e")))
        .isEqualTo("a b, \"c,d\", \"6\"\" pipe\", \"\", \" e\"");
  }

  @Test
  void spacingIsFree() {
    assertThat(FeatureList.parse(" b c,a ,\t\"d\" ")).containsExactly("b c", "a", "d");
  }

  @Test
  void anyNamesSurviveTheRoundTrip() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      List<String> names = Stream.generate(() -> name(random)).limit(random.nextInt(4)).toList();
      assertThat(FeatureList.parse(FeatureList.format(names))).isEqualTo(names);
    }
  }

  @Test
  void faultsAreLocated() {
    assertThatThrownBy(() -> FeatureList.parse("a,,b"))
        .hasMessage("Argument features has a missing name at character 3 of 'a,,b'");
    assertThatThrownBy(() -> FeatureList.parse("a, \"b"))
        .hasMessage(
            "Argument features has a quote that is never closed at character 4 of 'a, \"b'");
    assertThatThrownBy(() -> FeatureList.parse("\"a\" b"))
        .hasMessageContaining("text after a closing quote at character 5");
    assertThatThrownBy(() -> FeatureList.parse("6\" pipe"))
        .hasMessageContaining("a double quote in a name that is not quoted at character 2");
  }

  private static String name(Random random) {
    String alphabet = "a,\" \n'é\u2003%";
    StringBuilder name = new StringBuilder();
    random
        .ints(random.nextInt(5), 0, alphabet.length())
        .forEach(i -> name.append(alphabet.charAt(i)));
    return name.toString();
  }
}
