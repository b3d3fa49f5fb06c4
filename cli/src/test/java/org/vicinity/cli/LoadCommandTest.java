package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadCommandTest {
  @TempDir Path folder;

  private Run load(String name, String content, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve(name), content);
    Stream<String> args = Stream.of("load", file.toString(), "--db", folder + "/db");
    return Run.of(Stream.concat(args, Stream.of(options)).toArray(String[]::new));
  }

  private Run query(String sql) {
    return Run.of("sql", "--db", folder + "/db", "--format=csv", "-e", sql);
  }

  @Test
  void refusesTheDatabasesOwnFile() throws IOException {
    load("t.csv", "n\n1\n");
    String link = Files.createLink(folder.resolve("link"), folder.resolve("db.mv.db")).toString();

    assertThat(Run.of("load", link, "--db", folder + "/db").err())
        .contains("it is the database's own file");
    assertThat(Run.of("sql", "--db", folder + "/db", "-f", link).err())
        .contains("it is the file of an open database");
  }

  @Test
  void storesAFileAndSaysWhatItFound() throws IOException {
    Run run = load("Bike Stations.csv", "name;Lat;Lon\nQuay;52,5;4,25\nMill;52,75;4,5\n");

    assertThat(run.rows()).isEmpty();
    assertThat(run.err())
        .isEqualTo(
            """
            Loaded 2 rows into bike_stations
              format       delimited text
              encoding     UTF-8
              separator    semicolon
              header       line 1
              coordinates  Lon, Lat (degrees; distances will be in metres)
              columns      name  VARCHAR
                           Lat   DOUBLE
                           Lon   DOUBLE
            """);
    assertThat(query("TABLE bike_stations").rows())
        .isEqualTo("name,Lat,Lon\nQuay,52.5,4.25\nMill,52.75,4.5\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "source,target,cost/1,2,0.5 | edge ends    source, target (weighted by cost)",
        "a,b/1,2                    | edge ends    a, b (every edge weighs 1)",
        "a,b/1.5,2.5                | coordinates  none recognised",
        "x,y/1,2                    | coordinates  x, y (a plane",
        "lon,lat,n/east,1.5,1       | coordinates  lon, lat (not usable yet",
        "n,shape/1,POINT (1 2)      | coordinates  shape (a plane"
      })
  void saysWhichColumnsTheFunctionsWillUse(String lines, String finding) throws IOException {
    Run run = load("t.csv", lines.replace('/', '\n'), "--header");

    assertThat(run.err()).contains(finding);
    assertThat(run.err().contains("edge ends")).isEqualTo(finding.startsWith("edge ends"));
  }

  @ParameterizedTest
  @CsvSource({"2024 trips.csv, t_2024_trips", "order.csv, t_order", "--.csv, data", "a.b.txt, a_b"})
  void choosesANameThatNeedsNoQuotes(String file, String table) throws IOException {
    load(file, "a,b\n1,2\n").rows();

    assertThat(query("SELECT b FROM " + table).rows()).isEqualTo("b\n2\n");
  }

  @Test
  void passesTheReadersOptionsOn() throws IOException {
    Run run =
        load(
            "t.dat",
            "junk\n1.234~01/02/2024\n2.000~03/04/2024\n3~05/06/2024~extra\n",
            "--format=csv",
            "--delimiter=~",
            "--encoding=ISO-8859-1",
            "--no-header",
            "--skip-rows=1",
            "--decimal-mark=,",
            "--date-format=DMY",
            "--on-bad-row=skip");

    assertThat(run.err()).contains("skipped 1 bad row", "ISO-8859-1", "Loaded 2 rows");
    assertThat(query("TABLE t").rows())
        .isEqualTo("column1,column2\n1234,2024-02-01\n2000,2024-04-03\n");
  }

  @Test
  void keepsNamesWithQuotesAsText() throws IOException {
    String content = "\"a\"\"; DROP TABLE t; --\",b?\n1,2\n";
    load("it's?.csv", content, "--table", "x\"y").rows();
    load("it's?.csv", content, "--table", "x\"y", "--append").rows();

    assertThat(query("TABLE \"x\"\"y\"").rows()).isEqualTo(content + "1,2\n");
  }

  @Test
  void appendsToATextColumnWhatIsWritten() throws IOException {
    load("t.csv", "id,\"v, w\"\n1,abc\n").rows();
    load("t.csv", "id,\"v, w\"\n2,1.10\n3,7\n4,NA\n", "--append").rows();

    assertThat(query("TABLE t").rows()).isEqualTo("id,\"v, w\"\n1,abc\n2,1.10\n3,7\n4,NA\n");
    assertThat(load("u.csv", "a,b\n1,2\n", "--text-columns", "a, c").failure())
        .contains("text_columns", "'c'");
  }

  @Test
  void appendsByName() throws IOException {
    load("t.csv", "a,b,c\n1,one,1.5\n").rows();

    assertThat(load("t.csv", "B,a\ntwo,2.0\n", "--append").err())
        .contains("Warning: The file has no column c", "Appended 1 row to t");
    assertThat(query("TABLE t").rows()).isEqualTo("a,b,c\n1,one,1.5\n2,two,\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,extra/2,x                   | The file's column extra is not in t",
        "id,n/2,2/3,2.5                 | row 2 of the file would lose the fraction of 2.5",
        "id,n/2,0820                    | row 1 of the file would lose the start of '0820'",
        "id,d/2,2024-01-01 10:00        | would lose its time of day",
        "id,n/2,2/3,three               | three",
        "id,n/2,2/1,1                   | id"
      })
  void appendsAllOrNothing(String lines, String message) throws IOException {
    query("CREATE TABLE t (id INT PRIMARY KEY, n INT, d DATE); INSERT INTO t (id) VALUES 1").rows();

    Run run = load("t.csv", lines.replace('/', '\n'), "--append");

    assertThat(run.failure().substring(run.err().indexOf("Error"))).contains(message);
    assertThat(query("SELECT id FROM t").rows()).isEqualTo("id\n1\n");
  }

  @Test
  void aBadFileLeavesNoDatabaseBehind() throws IOException {
    assertThat(load("t.csv", "a,b\n1,2\n3,4\n5,6,7\n").failure()).contains("line 4");

    assertThat(folder.toFile().list()).containsExactly("t.csv");
  }

  @Test
  void refusesToReplaceATableOrToLoadIntoNothing() throws IOException {
    load("t.csv", "a,b\n1,2\n").rows();

    assertThat(load("t.csv", "a,b\n3,4\n").failure()).contains("t already exists", "--append");
    assertThat(load("u.csv", "a,b\n3,4\n", "--append").failure()).contains("'u' not found");
    assertThat(Run.of("load", "t.csv").failure()).contains("--db");
    assertThat(Run.of("load", "t.csv", "--db", "http://127.0.0.1:8765").failure())
        .contains("--files");
    assertThat(query("TABLE t").rows()).isEqualTo("a,b\n1,2\n");
  }
}
