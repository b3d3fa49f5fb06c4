package org.vicinity.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, used as its users use it. */
@Timeout(180)
class SelfContainedJarIT {
  private static final Path JAR = Path.of("target", "vicinity-jdbc.jar");

  private static final String PROGRAM =
      """
      import java.sql.*;

      public class Program {
        public static void main(String[] args) throws Exception {
          try (Connection connection = DriverManager.getConnection("jdbc:vicinity:town")) {
            Statement statement = connection.createStatement();
            statement.execute("CREATE TABLE p AS SELECT * FROM READ_FILE('p.csv')");
            ResultSet rows = statement.executeQuery(
                "SELECT SUM(perimeter), SUM(ST_Area(geom)) FROM TOP_K_TRIANGLES(TABLE p, 1)");
            rows.next();
            System.out.print(rows.getDouble(1) + " " + rows.getDouble(2));
          }
        }
      }
      """;

  @Test
  void worksAloneAndPrintsNothingOfItsOwn(@TempDir Path folder) throws Exception {
    Files.copy(JAR, folder.resolve("driver.jar"));
    Files.writeString(folder.resolve("Program.java"), PROGRAM);
    Files.writeString(folder.resolve("p.csv"), "x,y\n0,0\n3,0\n0,4\n");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command = new ProcessBuilder(java, "-cp", "driver.jar", "Program.java");
    // Java announces these options on standard error.
    command.environment().remove("JAVA_TOOL_OPTIONS");
    Process program = command.directory(folder.toFile()).redirectErrorStream(true).start();
    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8)).isEqualTo("12.0 6.0");
    assertThat(program.waitFor()).isZero();
  }

  @Test
  void declaresOneDriverAndNoSignature() throws Exception {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      byte[] drivers =
          jar.getInputStream(jar.getEntry("META-INF/services/java.sql.Driver")).readAllBytes();
      assertThat(new String(drivers, UTF_8).strip()).isEqualTo(VicinityDriver.class.getName());
      assertThat(jar.stream().map(JarEntry::getName))
          .noneMatch(name -> name.matches("META-INF/.*\\.(SF|RSA|DSA)"));
    }
  }
}
