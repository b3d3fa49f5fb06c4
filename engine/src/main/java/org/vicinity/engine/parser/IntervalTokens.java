package org.vicinity.engine.parser;

import static org.vicinity.engine.parser.generated.GrammarConstants.AS;
import static org.vicinity.engine.parser.generated.GrammarConstants.IDENTIFIER;
import static org.vicinity.engine.parser.generated.GrammarConstants.INFIX_CAST;
import static org.vicinity.engine.parser.generated.GrammarConstants.INTERVAL;
import static org.vicinity.engine.parser.generated.GrammarConstants.QUOTED_STRING;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.vicinity.engine.parser.generated.Token;

/**
 * Lets INTERVAL stand with no unit after it, which Calcite's grammar demands. As a type it becomes
 * a plain name, and {@code INTERVAL '7 days'} becomes {@code '7 days'::INTERVAL}.
 */
final class IntervalTokens {
  private static final Pattern UNIT =
      Pattern.compile("(?i)(YEAR|QUARTER|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND)S?");

  private final Supplier<Token> source;
  private final List<Token> ahead = new ArrayList<>();
  private int previousKind;

  IntervalTokens(Supplier<Token> source) {
    this.source = source;
  }

  Token next() {
    if (peek(0).kind == INTERVAL) {
      if (peek(1).kind == QUOTED_STRING && !isUnit(peek(2))) {
        Token text = ahead.get(1);
        ahead.set(0, text);
        ahead.set(1, at(text, INFIX_CAST, "::"));
        ahead.add(2, at(text, IDENTIFIER, "INTERVAL"));
      } else if ((previousKind == AS || previousKind == INFIX_CAST) && !isUnit(peek(1))) {
        peek(0).kind = IDENTIFIER;
      }
    }
    previousKind = peek(0).kind;
    return ahead.remove(0);
  }

  private Token peek(int distance) {
    while (ahead.size() <= distance) {
      ahead.add(source.get());
    }
    return ahead.get(distance);
  }

  private static boolean isUnit(Token token) {
    return UNIT.matcher(token.image).matches();
  }

  private static Token at(Token place, int kind, String image) {
    Token token = new Token();
    token.kind = kind;
    token.image = image;
    token.beginLine = place.beginLine;
    token.beginColumn = place.beginColumn;
    token.endLine = place.endLine;
    token.endColumn = place.endColumn;
    return token;
  }
}
