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

class JobTest {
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
