package org.vicinity.examples;

import java.io.StringReader;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import net.hydromatic.quidem.Quidem;

/** Replays example scripts. It needs Quidem, an optional dependency, on the class path. */
public final class Scripts {
  private Scripts() {}

  /**
   * Runs a script, and returns it with the results that the database gave in place of the recorded
   * ones. Its {@code !use town} connects to {@code url}, an empty database, and stores the {@link
   * Town} there.
   */
  public static String replay(String script, String url) {
    StringWriter transcript = new StringWriter();
    Quidem.Config config =
        Quidem.configBuilder()
            .withReader(new StringReader(script))
            .withWriter(transcript)
            .withConnectionFactory((name, isReference) -> isReference ? null : town(url))
            .build();
    new Quidem(config).execute();
    return transcript.toString().replace(System.lineSeparator(), "\n");
  }

  private static Connection town(String url) throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    try {
      Town.generate().store(connection);
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }
}
