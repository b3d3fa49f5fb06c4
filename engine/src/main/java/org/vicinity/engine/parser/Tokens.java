package org.vicinity.engine.parser;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Decimals;
import org.vicinity.engine.parser.generated.GrammarTokenManager;
import org.vicinity.engine.parser.generated.SimpleCharStream;
import org.vicinity.engine.parser.generated.Token;

/**
 * The lexer. It counts {@code ?} marks, and settles two things that the grammar has no room for: it
 * drops LATERAL before a bare call, since every call in FROM is lateral anyway, and it makes ROWS a
 * name (SYS.INDEXES has such a column) wherever it cannot be the keyword. It has DISTINCT ON read
 * as a call that is the first selected column. It refuses a number that the grammar would take too
 * long to read.
 */
final class Tokens extends GrammarTokenManager {
  private static final Set<Integer> BEFORE_KEYWORD_ROWS =
      Set.of(UNSIGNED_INTEGER_LITERAL, HOOK, FIRST, NEXT);
  private static final Set<Integer> AFTER_KEYWORD_ROWS =
      Set.of(UNSIGNED_INTEGER_LITERAL, HOOK, BETWEEN, UNBOUNDED, CURRENT, PER);
  private static final Set<Integer> NUMBERS =
      Set.of(UNSIGNED_INTEGER_LITERAL, DECIMAL_NUMERIC_LITERAL, APPROX_NUMERIC_LITERAL);

  private final IntervalTokens source = new IntervalTokens(super::getNextToken);
  private @Nullable Token peeked;
  private int previousKind;
  private int parameterCount;
  private int depth;

  /** The depths of the DISTINCT ON lists that are open, innermost first. */
  private final Deque<Integer> distinctLists = new ArrayDeque<>();

  private boolean owesComma;

  Tokens(String sql) {
    super(new Characters(sql), DQID);
  }

  int parameterCount() {
    return parameterCount;
  }

  @Override
  public Token getNextToken() {
    if (owesComma) {
      owesComma = false;
      return commaBefore(peek());
    }
    Token token = peek();
    peeked = null;
    if (token.kind == HOOK) {
      parameterCount++;
    } else if (token.kind == LPAREN) {
      depth++;
    } else if (token.kind == RPAREN) {
      depth--;
      owesComma = distinctLists.remove(depth);
    } else if (token.kind == DISTINCT && previousKind == SELECT && peek().kind == ON) {
      peek().kind = IDENTIFIER;
      peek().image = Parser.DISTINCT_ON;
      distinctLists.push(depth);
      return getNextToken();
    } else if (token.kind == LATERAL
        && (peek().kind == IDENTIFIER || peek().kind == QUOTED_IDENTIFIER)) {
      return getNextToken();
    } else if (token.kind == ROWS
        && !BEFORE_KEYWORD_ROWS.contains(previousKind)
        && !AFTER_KEYWORD_ROWS.contains(peek().kind)) {
      token.kind = IDENTIFIER;
    } else if (token.kind == DATE_TRUNC) {
      // The grammar has BigQuery's function of this name, and we offer PostgreSQL's.
      token.kind = IDENTIFIER;
    } else if (NUMBERS.contains(token.kind)) {
      Decimals.requireModest(token.image);
    } else if (token.kind == QUOTED_STRING && previousKind == DECIMAL) {
      Decimals.requireModest(token.image.substring(1, token.image.length() - 1));
    }
    previousKind = token.kind;
    return token;
  }

  /** Errors show the comma as the token that follows it, since the user wrote none. */
  private static Token commaBefore(Token next) {
    Token comma = new Token();
    comma.kind = COMMA;
    comma.image = next.image;
    comma.beginLine = next.beginLine;
    comma.endLine = next.beginLine;
    comma.beginColumn = next.beginColumn;
    comma.endColumn = next.beginColumn;
    return comma;
  }

  private Token peek() {
    if (peeked == null) {
      peeked = source.next();
    }
    return peeked;
  }

  /** Counts a tab as one column, so that positions lead back into the text. */
  private static final class Characters extends SimpleCharStream {
    Characters(String sql) {
      super(new StringReader(sql), 1, 1, sql.length() + 1);
      setTabSize(1);
    }
  }
}
