package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.FileColumn;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;

/** Writes small files and reads them back, for the tests of each format. */
abstract class FileFixture {
  @TempDir Path folder;

  /** All that reading a file gave. */
  record Result(DataFile file, List<List<Object>> rows) {
    /** The columns, as "id BIGINT, name VARCHAR". */
    String columns() {
      return file.columns().stream()
          .map(column -> column.name() + " " + column.type())
          .collect(Collectors.joining(", "));
    }

    List<String> names() {
      return file.columns().stream().map(FileColumn::name).toList();
    }

    List<Object> column(int index) {
      return rows.stream().map(row -> row.get(index)).toList();
    }

    /** The warnings, without the file's name. */
    List<String> warnings() {
      return file.warnings().stream().map(text -> text.substring(text.indexOf(": ") + 2)).toList();
    }

    String found(String topic) {
      return file.findings().get(topic);
    }
  }

  static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  /** Options from their SQL names and values, in turn. */
  static ReadOptions options(Object... pairs) {
    Map<Object, Object> given = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      given.put(pairs[i], pairs[i + 1]);
    }
    ReadOptions options =
        new ReadOptions(
            (String) given.remove("format"),
            (String) given.remove("delimiter"),
            (String) given.remove("encoding"),
            (Boolean) given.remove("header"),
            (Long) given.remove("skip_rows"),
            (String) given.remove("decimal_mark"),
            (String) given.remove("date_format"),
            (String) given.remove("on_bad_row"),
            (String) given.remove("text_columns"));
    assertThat(given).as("unknown options").isEmpty();
    return options;
  }

  static int date(String iso) {
    return (int) LocalDate.parse(iso).toEpochDay();
  }

  static long timestamp(String iso) {
    return LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  Path write(String name, byte[] bytes) {
    try {
      // Truncating a file makes some file systems wait for the disk.
      Files.deleteIfExists(folder.resolve(name));
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Result read(String text, Object... options) {
    return read(text.getBytes(UTF_8), options);
  }

  /** The name says nothing of the format, which must show in the content. */
  Result read(byte[] bytes, Object... options) {
    return readAll(DataFile.inspect(write("data", bytes), options(options), ReadProgress.NONE));
  }

  static Result readAll(DataFile file) {
    List<List<Object>> rows = new ArrayList<>();
    try (Batches batches = file.batches(ReadProgress.NONE)) {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        for (int row = 0; row < batch.size(); row++) {
          rows.add(Arrays.asList(batch.row(row)));
        }
      }
    }
    assertThat(file.rowCount()).isEqualTo(rows.size());
    return new Result(file, rows);
  }

  String refusal(String text, Object... options) {
    return refusal(text.getBytes(UTF_8), options);
  }

  /** The message with which inspection fails, without the file's name. */
  String refusal(byte[] bytes, Object... options) {
    Path path = write("data", bytes);
    return assertThrows(
            VicinityException.class,
            () -> DataFile.inspect(path, options(options), ReadProgress.NONE))
        .getMessage()
        .replace("Cannot read data: ", "");
  }
}
