package org.vicinity.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vicinity.udf.VicinityException;

/** A call that is being put together. Serves one thread. */
public final class Query {
  private static final Logger LOG = LoggerFactory.getLogger(Query.class);

  private final Operator operator;
  private final Dataset<Row> table;
  private final Map<String, Object> arguments = new HashMap<>();
  private Consumer<String> warnings = LOG::warn;
  private Consumer<String> progress = LOG::info;

  Query(Operator operator, Dataset<Row> table) {
    this.operator = operator;
    this.table = table;
  }

  /**
   * Sets an option by its name in SQL.
   *
   * @param value a number, a boolean, text, which may spell either, or a DataFrame; null to leave
   *     the option out
   */
  public Query option(String name, @Nullable Object value) {
    arguments.compute(operator.argument(name), (unused, earlier) -> value);
    return this;
  }

  /** Sends warnings here instead of to the log. */
  public Query onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** Sends a line on each step, such as how even the tiles are, here instead of to the log. */
  public Query onProgress(Consumer<String> listener) {
    progress = listener;
    return this;
  }

  /**
   * Checks the input and finds the answer. Only the searches of KNN_CT wait until their rows are
   * read, since those may be too many to keep.
   *
   * @throws VicinityException for bad input, even if an executor found it
   */
  public Dataset<Row> run() {
    Call call = new Call(table, Map.copyOf(arguments), warnings, progress);
    try {
      return switch (operator) {
        case TOP_K_TRIANGLES -> TopKTriangles.run(call);
        case COLOCATIONS -> Colocations.run(call);
        case KNN_CT -> KnnCt.run(call);
      };
    } catch (Exception e) { // Scala throws SparkException, which is checked, without declaring it.
      Optional<VicinityException> refusal = Tasks.refusalBehind(e);
      if (refusal.isPresent()) {
        throw refusal.get();
      }
      throw e;
    }
  }
}
