package org.vicinity.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import net.hydromatic.sqllogictest.ISqlTestOperation;
import net.hydromatic.sqllogictest.OptionsParser;
import net.hydromatic.sqllogictest.SltTestFile;
import net.hydromatic.sqllogictest.SqlTestQuery;
import net.hydromatic.sqllogictest.TestStatistics;
import net.hydromatic.sqllogictest.executors.JdbcExecutor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs a seeded sample of the queries that SQLite's sqllogictest marks as valid in PostgreSQL. The
 * property {@code queries.count} sets how many are taken from each file.
 */
class SqlLogicTest {
  private static final int COUNT = Integer.getInteger("queries.count", 60);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select1",
        "select2",
        "select3",
        "select4",
        "select5",
        "random/aggregates/slt_good_7",
        "random/expr/slt_good_7",
        "random/groupby/slt_good_7",
        "random/select/slt_good_7",
        "index/between/10/slt_good_0",
        "index/commute/10/slt_good_7",
        "index/in/10/slt_good_0",
        "index/orderby/10/slt_good_7",
        "index/random/10/slt_good_7"
      })
  void givesTheRecordedRows(String name) throws IOException, SQLException {
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(report, true, UTF_8);
    OptionsParser.SuppliedOptions options = new OptionsParser(false, out, out).getOptions();
    SltTestFile file = new SltTestFile("test/" + name + ".test");
    file.parse(options);
    int sampled = keepSample(file.fileContents);

    TestStatistics outcome =
        new JdbcExecutor(options, "jdbc:vicinity:mem:", "", "") {}.execute(file, options);

    outcome.printStatistics(out);
    assertThat(outcome.getPassedTestCount())
        .as(report.toString(UTF_8))
        .isPositive()
        .isEqualTo(sampled);
  }

  /** Keeps every statement, since the queries depend on them. */
  private static int keepSample(List<ISqlTestOperation> operations) {
    List<ISqlTestOperation> queries = new ArrayList<>(operations);
    queries.removeIf(operation -> !(operation instanceof SqlTestQuery));
    Collections.shuffle(queries, new Random(1));
    int kept = Math.min(COUNT, queries.size());
    operations.removeAll(new HashSet<>(queries.subList(kept, queries.size())));
    return kept;
  }
}
