package org.vicinity.spark;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.vicinity.udf.Budget;
import org.vicinity.udf.VicinityException;

/** What a task may spend, and how its refusals reach the caller. */
final class Tasks {
  private Tasks() {}

  /**
   * The budget of the calling thread. An executor's tasks share half of its heap, and stop when
   * Spark cancels them.
   */
  static Budget budget() {
    TaskContext task = TaskContext.get();
    if (task == null) {
      return Budget.standard();
    }
    Runtime runtime = Runtime.getRuntime();
    int cores = SparkEnv.get().conf().getInt("spark.executor.cores", runtime.availableProcessors());
    return new Budget(
        runtime.maxMemory() / 2 / Math.max(1, cores / task.cpus()),
        () -> {
          if (task.isInterrupted()) {
            throw new TaskKilledException();
          }
        });
  }

  /** The refusal that made a job fail, if it was one. */
  static Optional<VicinityException> refusalBehind(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(VicinityException.class::isInstance)
        .map(VicinityException.class::cast)
        .findFirst();
  }
}
