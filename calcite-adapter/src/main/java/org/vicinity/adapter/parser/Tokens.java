package org.vicinity.adapter.parser;

import org.jspecify.annotations.Nullable;
import java.io.StringReader;
import org.vicinity.adapter.parser.generated.GrammarTokenManager;
import org.vicinity.adapter.parser.generated.SimpleCharStream;
import org.vicinity.adapter.parser.generated.Token;

/**
 * The lexer. It counts {@code ?} marks, and drops LATERAL before a bare function call: the grammar
 * has no place for it there, and every call in FROM is lateral anyway.
 */
final class Tokens extends GrammarTokenManager {
  private @Nullable Token peeked;
  private int parameterCount;

  Tokens(String sql) {
    super(new Characters(sql), DQID);
  }

  int parameterCount() {
    return parameterCount;
  }

  @Override
  public Token getNextToken() {
    Token token = peeked != null ? peeked : super.getNextToken();
    peeked = null;
    if (token.kind == HOOK) {
      parameterCount++;
    } else if (token.kind == LATERAL) {
      Token next = super.getNextToken();
      if (next.kind == IDENTIFIER || next.kind == QUOTED_IDENTIFIER) {
        return next;
      }
      peeked = next;
    }
    return token;
  }

  /** Counts a tab as one column, so that positions lead back into the text. */
  private static final class Characters extends SimpleCharStream {
    Characters(String sql) {
      super(new StringReader(sql), 1, 1, sql.length() + 1);
      setTabSize(1);
    }
  }
}
