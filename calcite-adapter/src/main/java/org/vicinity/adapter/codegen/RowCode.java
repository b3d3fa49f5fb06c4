package org.vicinity.adapter.codegen;

import org.vicinity.adapter.runtime.Execution;

/** Generated code for one row of a batch. An instance serves one thread at a time. */
public interface RowCode {
  /** If the row passes the filter, adds its values to the frame's outputs and returns true. */
  boolean run(Execution root, Frame frame, int row);
}
