package org.vicinity.examples;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The examples on one page of the manual, written as this module's README describes. */
record ManualPage(String text) {
  static final Path CHECKOUT = Path.of("..");

  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*) ?(\\S*)\n(.*?)^ *```$");

  /** A statement, and the comment lines straight under it. */
  private static final Pattern STATEMENT = Pattern.compile("(?ms)(\\S.*?);$((?:\n--[^\n]*)*)");

  private static final Pattern QUOTED_QUERY = Pattern.compile("([\"'])(SELECT .*?)\\1");
  private static final Pattern TABLE = Pattern.compile("\\A\n\n((?:\\|.*\n)+)");
  private static final Pattern TEXT = Pattern.compile("(?s)\\A\n\n```text\n(.*?)```");

  /** {@code result} is the table or the text that the page shows for the statement. */
  record Example(String sql, List<?> parameters, String remarks, Optional<String> result) {
    Optional<String> remark(String label) {
      return remarkIn(remarks, label);
    }
  }

  static ManualPage read(Path file) throws IOException {
    return new ManualPage(Files.readString(file).replace("\r\n", "\n"));
  }

  /** The contents of the files that the page shows, by their names. */
  Map<String, String> files() {
    return blocks()
        .filter(block -> !block.group(2).isEmpty())
        .collect(toMap(block -> block.group(2), block -> block.group(3)));
  }

  List<Example> examples() {
    return blocks()
        .flatMap(block -> block.group(1).equals("sql") ? statements(block) : quotedQueries(block))
        .toList();
  }

  private Stream<MatchResult> blocks() {
    return BLOCK.matcher(text).results();
  }

  private Stream<Example> statements(MatchResult block) {
    String code = block.group(3).stripTrailing();
    List<MatchResult> statements = STATEMENT.matcher(code).results().toList();
    if (statements.isEmpty() || statements.get(statements.size() - 1).end() != code.length()) {
      throw new IllegalArgumentException("The last statement has no semicolon: " + code);
    }
    String after = text.substring(block.end());
    Optional<String> result = firstGroup(TABLE, after).or(() -> firstGroup(TEXT, after));
    return statements.stream()
        .map(
            statement ->
                new Example(
                    statement.group(1),
                    parametersIn(statement.group(2)),
                    statement.group(2),
                    statement.end() == code.length() ? result : Optional.empty()));
  }

  private static Stream<Example> quotedQueries(MatchResult block) {
    return QUOTED_QUERY
        .matcher(block.group(3))
        .results()
        .map(quoted -> quoted.group(2))
        .map(sql -> new Example(sql, oneForEachMark(sql), "", Optional.empty()));
  }

  private static List<Integer> oneForEachMark(String sql) {
    return sql.chars().filter(character -> character == '?').mapToObj(mark -> 1).toList();
  }

  private static List<Double> parametersIn(String remarks) {
    return remarkIn(remarks, "Parameters:").stream()
        .flatMap(Pattern.compile(", ")::splitAsStream)
        .map(Double::valueOf)
        .toList();
  }

  private static Optional<String> remarkIn(String remarks, String label) {
    return firstGroup(Pattern.compile("-- " + Pattern.quote(label) + " (.*)"), remarks);
  }

  private static Optional<String> firstGroup(Pattern pattern, String text) {
    return pattern.matcher(text).results().findFirst().map(match -> match.group(1));
  }
}
