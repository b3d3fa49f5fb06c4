package org.vicinity.engine.plan;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.engine.Result;
import org.vicinity.engine.TestDatabase;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JavaCompilerTest {
  /** Each of its 512 grouping sets becomes a class. */
  private static final String WIDE_CUBE =
      IntStream.range(0, 9)
          .mapToObj("n + %d"::formatted)
          .collect(
              Collectors.joining(
                  ", ", "SELECT COUNT(*) FROM (VALUES 1, 2) t (n) GROUP BY CUBE (", ")"));

  private static boolean isCompiling(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .anyMatch(frame -> frame.getClassName().equals(JavaCompiler.class.getName()));
  }

  /** A time limit comes through the same poll, but a test cannot choose its moment. */
  @Test
  void aStatementStopsWhileItsCodeIsCompiled() throws InterruptedException {
    try (TestDatabase db = new TestDatabase()) {
      Control control = new Control();
      FutureTask<Result> statement =
          new FutureTask<>(() -> db.session().execute(WIDE_CUBE, List.of(), control));
      Thread worker = new Thread(statement);
      worker.start();
      while (!statement.isDone() && !isCompiling(worker.getStackTrace())) {
        Thread.sleep(2);
      }
      control.cancel();

      assertThatThrownBy(statement::get)
          .cause()
          .hasMessage("The statement was cancelled")
          .matches(failure -> isCompiling(failure.getStackTrace()), "thrown while compiling");
    }
  }
}
