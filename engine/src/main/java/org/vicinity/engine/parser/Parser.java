package org.vicinity.engine.parser;

import java.util.Set;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.vicinity.engine.parser.generated.Grammar;
import org.vicinity.engine.parser.generated.GrammarConstants;
import org.vicinity.engine.parser.generated.ParseException;
import org.vicinity.engine.parser.generated.Token;
import org.vicinity.engine.parser.generated.TokenMgrError;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Parses one piece of SQL text. */
public final class Parser {
  /** The name of the call that stands for DISTINCT ON, as a SELECT's first column. */
  public static final String DISTINCT_ON = "DISTINCT ON";

  private static final int MAX_IDENTIFIER_LENGTH = 4096;
  private static final int MAX_QUOTED_LENGTH = 40;
  private static final Set<Integer> OTHER_CONSTRAINTS =
      Set.of(GrammarConstants.CHECK, GrammarConstants.FOREIGN, GrammarConstants.REFERENCES);

  private final Tokens tokens;
  private final Grammar grammar;

  public Parser(String sql) {
    tokens = new Tokens(sql);
    grammar = new Grammar(tokens);
    grammar.setOriginalSql(sql);
    grammar.setConformance(Dialect.INSTANCE);
    grammar.setQuotedCasing(Casing.UNCHANGED);
    grammar.setUnquotedCasing(Casing.UNCHANGED);
    grammar.setIdentifierMaxLength(MAX_IDENTIFIER_LENGTH);
  }

  public Statement statement() {
    return parse(grammar::WholeStatement);
  }

  public SqlNode query() {
    return parse(grammar::SqlQueryEof);
  }

  public SqlNode expression() {
    return parse(grammar::SqlExpressionEof);
  }

  /** A name such as {@code sales."Big Towns"}. */
  public SqlIdentifier name() {
    return parse(grammar::WholeName);
  }

  /** How many {@code ?} marks the parsed text holds. */
  public int parameterCount() {
    return tokens.parameterCount();
  }

  private interface Production<T> {
    T parse() throws ParseException;
  }

  private <T> T parse(Production<T> production) {
    try {
      return production.parse();
    } catch (ParseException e) {
      throw new VicinityException(SqlState.SYNTAX_ERROR, describe(e), e);
    } catch (TokenMgrError | CalciteException e) {
      throw new VicinityException(SqlState.SYNTAX_ERROR, "Syntax error. " + e.getMessage(), e);
    }
  }

  private static String describe(ParseException failure) {
    if (failure.currentToken == null) {
      return "Syntax error. " + failure.getMessage();
    }
    Token before = failure.currentToken;
    Token culprit = before.next;
    // With two tokens of lookahead, the first may be fine and the second at fault.
    while (culprit.next != null && fitsSoFar(failure, culprit)) {
      before = culprit;
      culprit = culprit.next;
    }
    if (culprit.kind == GrammarConstants.EOF) {
      return before.image == null
          ? "The statement is empty"
          : "Syntax error: the statement ends too soon, after " + quote(before);
    }
    return "Syntax error at line %d, column %d, near %s%s"
        .formatted(culprit.beginLine, culprit.beginColumn, quote(culprit), hint(before, culprit));
  }

  /** Whether some expected sequence matches the tokens up to and including {@code last}. */
  private static boolean fitsSoFar(ParseException failure, Token last) {
    for (int[] expected : failure.expectedTokenSequences) {
      Token token = failure.currentToken.next;
      for (int i = 0; i < expected.length && token.kind == expected[i]; i++) {
        if (token.equals(last)) {
          return true;
        }
        token = token.next;
      }
    }
    return false;
  }

  private static String hint(Token before, Token culprit) {
    if (before.image == null) {
      return ". A statement starts with SELECT, WITH, VALUES, EXPLAIN, INSERT, UPDATE, DELETE, CREATE, ALTER, DROP, TRUNCATE, BEGIN, COMMIT or ROLLBACK";
    }
    if (before.kind == GrammarConstants.CREATE) {
      return ". Only a TABLE, a VIEW or an INDEX can be created";
    }
    if (OTHER_CONSTRAINTS.contains(culprit.kind)) {
      return ". The only constraints are NOT NULL, PRIMARY KEY and UNIQUE. A name with this spelling goes in double quotes";
    }
    if (before.kind == GrammarConstants.SEMICOLON) {
      return ". Send one statement at a time";
    }
    if (culprit.kind == GrammarConstants.QUOTE || culprit.kind == GrammarConstants.DOUBLE_QUOTE) {
      return ". This quote is never closed";
    }
    boolean isKeyword = GrammarConstants.tokenImage[culprit.kind].matches("\"[A-Z_]+\"");
    return isKeyword ? ". If this keyword is meant as a name, put it in double quotes" : "";
  }

  private static String quote(Token token) {
    String text = token.image;
    return '"'
        + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text)
        + '"';
  }
}
