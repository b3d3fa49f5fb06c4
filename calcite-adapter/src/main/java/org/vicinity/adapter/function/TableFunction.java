package org.vicinity.adapter.function;

/**
 * A function that stands in FROM. To add one, implement this and list it in {@link TableFunctions}.
 */
public interface TableFunction {
  Signature signature();

  /** Settles all that planning needs: the columns that a call reads, and those that it returns. */
  Operator bind(Call call);
}
