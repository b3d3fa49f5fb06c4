package org.vicinity.formats;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.csv.CsvDialect;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.layout.LayoutOptions;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.types.DatePattern;
import org.vicinity.formats.types.TypeOptions;
import org.vicinity.udf.Arguments;

/**
 * What the user says about a file. Whatever is null is guessed.
 *
 * @param format csv, tsv, xlsx, geojson, snap, dimacs or mtx
 * @param delimiter the text between cells; a space stands for any run of spaces and tabs
 * @param encoding a character set's name
 * @param header whether the table's first row names its columns
 * @param skipRows how many lines at the top of the file to pass over
 * @param decimalMark a point or a comma
 * @param dateFormat DMY, MDY, or a pattern such as dd/MM/yyyy or %d/%m/%Y
 * @param onBadRow error, which is the default, or skip
 * @param textColumns the columns to keep as written, as one line of CSV
 */
public record ReadOptions(
    @Nullable String format,
    @Nullable String delimiter,
    @Nullable String encoding,
    @Nullable Boolean header,
    @Nullable Long skipRows,
    @Nullable String decimalMark,
    @Nullable String dateFormat,
    @Nullable String onBadRow,
    @Nullable String textColumns) {

  /** Leaves everything to be guessed. */
  public static final ReadOptions GUESS =
      new ReadOptions(null, null, null, null, null, null, null, null, null);

  /** Refuses an option that could not apply to any file, under its SQL name. */
  public ReadOptions {
    if (format != null) {
      FileFormat.named(format);
    }
    if (delimiter != null) {
      CsvDialect.named(delimiter);
    }
    if (encoding != null) {
      TextFile.charsetNamed(encoding);
    }
    if (skipRows != null) {
      Arguments.atLeast("skip_rows", skipRows, 0);
    }
    if (decimalMark != null && !decimalMark.equals(".") && !decimalMark.equals(",")) {
      throw Arguments.refusal("decimal_mark", "'.' or ','", CellText.show(decimalMark));
    }
    if (dateFormat != null) {
      DatePattern.of(dateFormat);
    }
    if (onBadRow != null
        && !onBadRow.equalsIgnoreCase("error")
        && !onBadRow.equalsIgnoreCase("skip")) {
      throw Arguments.refusal("on_bad_row", "'error' or 'skip'", CellText.show(onBadRow));
    }
  }

  /** The same options, with more columns kept as written. */
  public ReadOptions keepingAsText(List<String> names) {
    String line =
        Stream.concat(textColumnNames().stream(), names.stream())
            .map(name -> '"' + name.replace("\"", "\"\"") + '"')
            .collect(joining(","));
    return new ReadOptions(
        format, delimiter, encoding, header, skipRows, decimalMark, dateFormat, onBadRow, line);
  }

  private List<String> textColumnNames() {
    if (textColumns == null) {
      return List.of();
    }
    try (var lines = CsvReader.builder().ofCsvRecord(textColumns)) {
      return lines.stream().flatMap(line -> line.getFields().stream()).map(String::strip).toList();
    } catch (IOException | CsvParseException e) {
      throw Arguments.refusal(
          "text_columns", "names separated by commas", CellText.show(textColumns));
    }
  }

  boolean skipsBadRows() {
    return "skip".equalsIgnoreCase(onBadRow);
  }

  LayoutOptions layoutOptions() {
    return new LayoutOptions(header, skipRows);
  }

  TypeOptions typeOptions() {
    DatePattern pattern = dateFormat == null ? null : DatePattern.of(dateFormat);
    return new TypeOptions(decimalMark, pattern, textColumnNames());
  }
}
