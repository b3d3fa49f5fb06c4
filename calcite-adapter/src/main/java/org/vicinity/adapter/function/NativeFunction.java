package org.vicinity.adapter.function;

/**
 * A function that stands in FROM. To add one, implement this and list it in {@link
 * NativeFunctions}.
 */
public interface NativeFunction {
  Signature signature();

  /** Settles all that planning needs: the columns that a call reads, and those that it returns. */
  BoundFunction bind(FunctionCall call);
}
