package org.vicinity.cli.generated;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Seeded choices. */
final class Dice {
  private static final Pattern HOLE = Pattern.compile("<([^<>]+)>");

  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int chances) {
    return below(chances) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** Replaces each {@code <a|b>} by one of its choices. */
  String fill(String form) {
    return fill(form, name -> name);
  }

  /** Also replaces each {@code <NAME>}. */
  String fill(String form, UnaryOperator<String> named) {
    return HOLE.matcher(form)
        .replaceAll(hole -> Matcher.quoteReplacement(filling(hole.group(1), named)));
  }

  private String filling(String hole, UnaryOperator<String> named) {
    return switch (hole) {
      case "COMPARE" -> pick(List.of("=", "=", "<>", "<", "<=", ">", ">="));
      case "ORDER" -> pick(List.of("<", "<=", ">"));
      default -> hole.contains("|") ? pick(List.of(hole.split("\\|", -1))) : named.apply(hole);
    };
  }
}
