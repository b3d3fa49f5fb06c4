package org.vicinity.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.spark.LocalSpark.row;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobTest {
  private static final String EDGES = "source,target,cost\n1,2,5\n";

  @TempDir Path folder;
  private String messages;

  @Test
  void textStaysTextFromCsvToCsv() throws IOException {
    write("in.csv", "id,x,y\n007,0,0\n=1+1,3,0\n\" a\\\"\"b, é\",0,4.0\nNA,,1\n");
    assertThat(run("top_k_triangles --input ~in.csv --output ~out --k 5")).isZero();
    assertThat(lines("out"))
        .containsExactly("1,\" a\\\"\"b, é\",007,'=1+1,12.0,\"POLYGON ((0 4, 0 0, 3 0, 0 4))\"");
    assertThat(messages).contains("Warning: 1 row with a NULL coordinate was left out");

    assertThat(run("top_k_triangles --input ~in.csv --output ~out --k 5 --raw --overwrite"))
        .isZero();
    assertThat(lines("out")).singleElement().asString().contains(",007,=1+1,");
  }

  @Test
  void aColumnIsOfNumbersOnlyIfNothingIsLost() throws IOException {
    write("in.csv", "whole,real,code,long,forced\n-5,1e3,01,99999999999999999999,1\n,-.5,2,1,2\n");
    Dataset<Row> table =
        CsvFiles.read(
            LocalSpark.SESSION, folder.resolve("in.csv").toString(), List.of("Forced"), Map.of());
    assertThat(table.collectAsList())
        .containsExactly(
            row(-5L, 1000.0, "01", "99999999999999999999", "1"), row(null, -0.5, "2", "1", "2"));
  }

  @Test
  void readsAndWritesParquet() throws IOException {
    Places places = Scene.ANTIMERIDIAN.places(500, 41);
    places.table().write().parquet(folder.resolve("places").toString());
    assertThat(
            run(
                "colocations --input ~places --output ~out.parquet --radius 2500 --min-prevalence 0.1 --max-size 2"))
        .isZero();
    assertThat(
            LocalSpark.SESSION
                .read()
                .parquet(folder.resolve("out.parquet").toString())
                .collectAsList())
        .isNotEmpty()
        .isEqualTo(places.colocations(2500, 0.1, 2));
  }

  @Test
  void readsStartsAndTargetsFromFiles() throws IOException {
    write("edges.csv", "from;to;length\n1;2;0.5\n2;3;2\n");
    write("starts.csv", "node\n2\n1\n");
    write("targets.csv", "node\n3\n");
    assertThat(
            run(
                "knn_ct --input ~edges.csv --starts ~starts.csv --targets ~targets.csv --k 1 --directed --read-option sep=; --output ~out"))
        .isZero();
    assertThat(lines("out")).containsExactly("1,1,3,2.5", "2,1,3,2.0");
  }

  @Test
  void losesNoFile() throws IOException {
    Files.createDirectory(folder.resolve("out"));
    Path kept = write("out/in.csv", "x,y\n0,0\n");
    write("bad.csv", "lon,lat\n0,91\n");
    assertFails(
        "top_k_triangles --input ~bad.csv --output ~out --k 1",
        "exists. Choose another, or pass --overwrite");
    assertFails(
        "top_k_triangles --input ~bad.csv --output ~out --k 1 --overwrite",
        "The row with id 1 has latitude 91");
    assertFails(
        "top_k_triangles --input ~out/in.csv --output ~out --k 1 --overwrite",
        "holds the input in.csv");
    assertThat(kept).hasContent("x,y\n0,0\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--node 1 --input ~to-file.csv --output ~data",
        "--node 1 --input ~to-data/a%20b.csv --output ~data",
        "--node 1 --input ~data/a%20b.csv --output ~to-data",
        "--node 1 --input ~data/a%20b.csv --output ~to-top/data",
        "--node 1 --input ~to-file.csv --output ~data/a%20b.csv",
        "--node 1 --input ~links --output ~data",
        "--node 1 --input ~links/in.csv --output ~links",
        "--node 1 --input ~to-link.csv --output ~links",
        "--node 1 --input ~to-d*/*.csv --output ~data",
        "--node 1 --input ~links/../to-file.csv --output ~links/../data/.",
        "--node 1 --input file://~to-file.csv --output file:~data/",
        "--node 1 --input ~data --output ~data/a%20b.csv",
        "--node 1 --input ~parts --output ~parts/part=1",
        "--input ~edges.csv --starts ~to-file.csv --output ~data",
        "--node 1 --input ~edges.csv --targets ~to-file.csv --output ~data"
      })
  void overwritesNoInputUnderAnyName(String paths) throws IOException {
    List<Path> inputs = makeLinkedInputs();
    assertFails("knn_ct --k 1 --overwrite " + paths, "holds the input");
    assertThat(inputs).allSatisfy(input -> assertThat(input).hasContent(EDGES));
  }

  @Test
  void overwritesWhatIsNotRead() throws IOException {
    List<Path> inputs = makeLinkedInputs();
    Files.createDirectory(folder.resolve("data/out"));
    write("data/out/old.csv", "old\n");
    Files.createDirectory(folder.resolve("out"));
    link("out/in", "../data");
    assertThat(run("knn_ct --k 1 --node 1 --overwrite --input ~to-file.csv --output ~out"))
        .isZero();
    assertThat(run("knn_ct --k 1 --node 1 --overwrite --input ~data --output ~data/out")).isZero();
    assertThat(lines("data/out")).hasSize(1).isEqualTo(lines("out"));
    assertThat(inputs).allSatisfy(input -> assertThat(input).hasContent(EDGES));
  }

  private List<Path> makeLinkedInputs() throws IOException {
    for (String name : List.of("data", "links", "parts/part=1")) {
      Files.createDirectories(folder.resolve(name));
    }
    write("edges.csv", EDGES);
    return List.of(
        write("data/a%20b.csv", EDGES),
        write("parts/part=1/in.csv", EDGES),
        link("to-file.csv", "data/a%20b.csv"),
        link("to-data", "data").resolve("a%20b.csv"),
        link("to-top", folder.toString()).resolve("edges.csv"),
        link("links/in.csv", "../data/a%20b.csv"),
        link("to-link.csv", "links/in.csv"));
  }

  private Path link(String name, String target) throws IOException {
    return Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }

  @Test
  void explainsBadFilesAndCommandLines() throws IOException {
    write("ragged.csv", "x,y\n0,0\n1,2,3\n");
    write("empty.csv", "");
    assertFails("top_k_triangles --input ~ragged.csv --output ~out --k 1", "1,2,3");
    assertFails("top_k_triangles --input ~empty.csv --output ~out --k 1", "is empty");
    assertFails("top_k_triangles --input ~none.csv --output ~out --k 1", "none.csv does not exist");
    assertFails("triangles", "must be one of 'top_k_triangles', 'colocations', 'knn_ct'");
    assertFails("knn_ct --input a", "Option --output must be given");
    assertFails("knn_ct --k --input a", "Option --k needs a value");
    assertFails("knn_ct --k 1 --k 2", "Option --k was given twice");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private List<String> lines(String name) throws IOException {
    return Folders.csvLines(folder.resolve(name));
  }

  private void assertFails(String command, String message) throws IOException {
    assertThat(run(command)).isEqualTo(1);
    assertThat(messages).startsWith("Error: ").contains(message);
  }

  /** A tilde stands for the test's folder. */
  private int run(String command) throws IOException {
    List<String> words =
        Stream.of(command.split(" ")).map(word -> word.replace("~", folder + "/")).toList();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int status = Job.run(words, () -> LocalSpark.SESSION, new PrintStream(printed, true, UTF_8));
    messages = printed.toString(UTF_8);
    return status;
  }
}
