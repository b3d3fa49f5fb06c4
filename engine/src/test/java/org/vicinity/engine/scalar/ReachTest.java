package org.vicinity.engine.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.SqlState;

/** No function reaches a file, a URL, a class or a system property. */
class ReachTest {
  private static final String POINT =
      "<gml:Point><gml:coordinates>%s</gml:coordinates></gml:Point>";
  private static final String READ = "SELECT ST_AsText(ST_GeomFromGML(CAST(? AS VARCHAR)))";

  private final TestDatabase db = new TestDatabase();
  @TempDir Path folder;

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void gmlCannotReadAFileThroughAnEntity() throws IOException {
    Path file = Files.writeString(folder.resolve("place"), "4711,4712");
    for (String doctype : List.of("<!ENTITY e SYSTEM '%s'>", "<!ENTITY %% p SYSTEM '%s'> %%p;")) {
      String gml =
          "<!DOCTYPE a [" + doctype.formatted(file.toUri()) + "]>" + POINT.formatted("&e;");
      assertThat(db.failure(READ, gml).state()).isEqualTo(SqlState.NOT_PERMITTED);
      assertThat(db.failure("SELECT ST_GeomFromGML('%s', 4326)".formatted(gml.replace("'", "\""))))
          .hasMessage("GML may not refer to a file or URL through an external entity");
    }
  }

  @Test
  void anOuterDtdIsNotRead() throws IOException {
    Path dtd = Files.writeString(folder.resolve("outer.dtd"), "<!ENTITY e '4711'>");
    String doctype = "<!DOCTYPE a SYSTEM '" + dtd.toUri() + "'>";
    assertThat(db.value(READ, doctype + POINT.formatted("1&e;,2"))).isEqualTo("POINT (1 2)");
  }

  @Test
  void harmlessGmlIsStillRead() {
    assertThat(db.value(READ, POINT.formatted("1,2"))).isEqualTo("POINT (1 2)");
    assertThat(
            db.value(
                READ,
                "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e '3,4'>]>" + POINT.formatted("&e;")))
        .isEqualTo("POINT (3 4)");
    assertThat(
            db.value(
                "SELECT ST_SRID(ST_GeomFromGML(ST_AsGML(ST_Buffer(ST_Point(0, 0), 1)), 4326))"))
        .isEqualTo(4326);
  }

  @Test
  void entitiesCannotMultiply() {
    String entities =
        IntStream.range(0, 30)
            .mapToObj(i -> "<!ENTITY e%d '&e%d;&e%d;'>".formatted(i + 1, i, i))
            .collect(Collectors.joining());
    String gml = "<!DOCTYPE a [<!ENTITY e0 '1'>" + entities + "]>" + POINT.formatted("&e30;,1");
    assertThat(db.failure(READ, gml).state()).isEqualTo(SqlState.BAD_DATA);
  }

  @Test
  void usersAreNotThoseOfTheMachine() {
    assertThat(db.lines("SELECT USER, CURRENT_USER, SESSION_USER, SYSTEM_USER"))
        .containsExactly("'vicinity' 'vicinity' 'vicinity' 'vicinity'");
  }

  @Test
  void noNameLeadsToAClass() {
    for (String call :
        List.of(
            "CAST('a' AS \"java.io.File\")",
            "NEW \"java.io.File\"('a')",
            "java.lang.System.getProperty('user.home')")) {
      assertThat(db.failure("SELECT " + call).state().code()).as(call).startsWith("42");
    }
  }
}
