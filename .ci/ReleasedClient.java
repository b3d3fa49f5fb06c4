import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.jdbc.VicinityConnection;
import org.vicinity.jdbc.VicinityDriver;

/**
 * Compiled against the released driver and run on today's. It covers what japicmp does not compare:
 * {@code Control.ProgressListener}, which the driver exposes from another module.
 */
public final class ReleasedClient {
  private static final class Listener implements Control.ProgressListener {
    final List<String> tasks = new CopyOnWriteArrayList<>();

    @Override
    public void advanced(String task, long done, long total) {
      tasks.add(task);
    }
  }

  public static void main(String[] arguments) throws Exception {
    Path file = Files.createTempFile("vicinity", ".csv");
    file.toFile().deleteOnExit();
    // Long enough to report progress.
    Files.writeString(file, "x,y\n" + "0,0\n3,0\n0,4\n".repeat(30_000));

    try (Connection connection =
            new VicinityDriver().connect("jdbc:vicinity:mem:", new Properties());
        Statement statement = connection.createStatement()) {
      VicinityConnection vicinity = connection.unwrap(VicinityConnection.class);
      vicinity.setProgressListener((task, done, total) -> {});
      Listener listener = new Listener();
      vicinity.setProgressListener(listener);

      statement.execute("CREATE TABLE p AS SELECT DISTINCT x, y FROM READ_FILE('" + file + "')");
      require(!listener.tasks.isEmpty(), "The listener heard nothing");

      ResultSet rows = statement.executeQuery("SELECT perimeter FROM TOP_K_TRIANGLES(TABLE p, 1)");
      require(rows.next() && rows.getDouble(1) == 12, "The triangle's perimeter is not 12");
    }
  }

  private static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new AssertionError(complaint);
    }
  }
}
