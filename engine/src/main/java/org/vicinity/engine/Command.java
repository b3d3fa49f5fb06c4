package org.vicinity.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.storage.Column;
import org.vicinity.storage.Writer;

/** A planned statement. It may run any number of times, on any thread, while its catalog lasts. */
sealed interface Command {
  Parameters parameters();

  /** The text for EXPLAIN. */
  String plan();

  /** A write that has no parameters, no plan and no rows to count. */
  static Command of(Consumer<Writer> change) {
    return new Write(
        Parameters.NONE,
        "",
        (writer, execution) -> {
          change.accept(writer);
          return 0;
        });
  }

  /** A statement that returns rows. */
  record Read(
      List<Column> columns, Parameters parameters, String plan, Function<Execution, Rows> reader)
      implements Command {}

  /** A statement that changes the database. */
  record Write(Parameters parameters, String plan, Change change) implements Command {}

  /** What a write does. */
  @FunctionalInterface
  interface Change {
    /** Returns how many rows it wrote. */
    long apply(Writer writer, Execution execution);
  }
}
