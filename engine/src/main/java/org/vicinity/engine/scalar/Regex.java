package org.vicinity.engine.scalar;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * A regular expression that can be stopped, and that copes with long text. It runs on Java's
 * matcher, in PostgreSQL's {@linkplain RegexDialect dialect}.
 *
 * <p>The matcher backtracks, so it may take any time; the text that it reads polls the statement.
 * It also recurses for each repetition of a group, so a match that overflows the stack runs again
 * on a deep one.
 */
public final class Regex {
  /** Compiling a pattern takes quadratic time at worst, and cannot poll. */
  private static final int MAX_LENGTH = 30_000;

  /** Always matches, and makes a matcher with transparent bounds ask for the text's length. */
  private static final String PROBE = "(?=)";

  private static final Pattern TOKEN =
      Pattern.compile("(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\c?.|\\(\\?[a-zA-Z-]*\\)|\\[\\^?\\]?|.");
  private static final Pattern MAY_READ_NOTHING = Pattern.compile("[()|^$]|\\\\[1-9kbBAGzZ]");

  /** An expression in Java's own dialect has no flags. */
  private record Key(String regex, @Nullable String flags) {}

  private static final Cache<Key, Regex> COMPILED =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(2 * MAX_LENGTH)
          .weigher(
              (Key key, Regex compiled) ->
                  32 + key.regex.length() + String.valueOf(key.flags).length())
          .build();

  private final Pattern pattern;

  private Regex(Key key) {
    int flags = key.flags == null ? 0 : RegexDialect.flags(key.flags);
    String inJava = key.flags == null ? key.regex : RegexDialect.toJava(key.regex, flags);
    // A syntax error must not show the probes.
    Pattern plain = Pattern.compile(inJava, flags);
    String probed = (flags & Pattern.LITERAL) != 0 ? inJava : withProbes(inJava);
    pattern = probed.equals(inJava) ? plain : Pattern.compile(probed, flags);
  }

  /** The flags are letters, such as {@code i} to ignore case. */
  public static Regex of(String regex, String flags) {
    return COMPILED.get(new Key(requireShort(regex), requireShort(flags)), Regex::new);
  }

  static Regex ofJava(String regex) {
    return COMPILED.get(new Key(requireShort(regex), null), Regex::new);
  }

  public static String requireShort(String pattern) {
    if (pattern.length() > MAX_LENGTH) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "A pattern, replacement or format may have at most %d characters, but %s has %d"
              .formatted(MAX_LENGTH, Values.show(pattern), pattern.length()));
    }
    return pattern;
  }

  /** Without probes, {@code (|)(|)(|)...} tries every choice and never touches the text. */
  private static String withProbes(String regex) {
    StringBuilder probed = new StringBuilder();
    int openClasses = 0;
    for (Matcher tokens = TOKEN.matcher(regex); tokens.find(); ) {
      String token = tokens.group();
      if (token.startsWith("[")) {
        openClasses++;
      } else if (openClasses > 0) {
        openClasses -= token.equals("]") ? 1 : 0;
      } else if (MAY_READ_NOTHING.matcher(token).matches()) {
        probed.append(PROBE);
      }
      probed.append(token);
    }
    return probed.toString();
  }

  /** Gives {@code use} a matcher of the text; perhaps a second one, if the first overflows. */
  public <T> T apply(String text, Function<Matcher, T> use) {
    Supplier<T> match =
        () -> use.apply(pattern.matcher(new PollingText(text)).useTransparentBounds(true));
    try {
      return match.get();
    } catch (StackOverflowError shallow) {
      try {
        return SideThread.run(match);
      } catch (StackOverflowError deep) {
        throw new VicinityException(
            SqlState.LIMIT_EXCEEDED,
            "A pattern repeats a group too often in a text of %d characters. Repeat a class, as in [a-z ]+, rather than a group, as in ([a-z]| )+"
                .formatted(text.length()));
      }
    }
  }

  private static final class PollingText implements CharSequence {
    private final String text;
    private final Ticker ticker = new Ticker();

    PollingText(String text) {
      this.text = text;
    }

    @Override
    public int length() {
      ticker.tick();
      return text.length();
    }

    @Override
    public char charAt(int index) {
      ticker.tick();
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
