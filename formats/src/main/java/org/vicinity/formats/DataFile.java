package org.vicinity.formats;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.vicinity.formats.csv.CsvRows;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileColumn;
import org.vicinity.formats.rows.FileTable;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.text.EncodingGuesser;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.types.JudgingPass;
import org.vicinity.formats.types.TableEvidence;
import org.vicinity.formats.types.TypeJudge;
import org.vicinity.formats.types.TypedColumn;
import org.vicinity.formats.types.ValuePass;
import org.vicinity.udf.column.Batches;

/**
 * A file whose format, dialect and column types have been settled by reading all of it.
 *
 * <p>It holds no rows and no open handle. It is immutable, and threads may share it.
 */
public final class DataFile {
  /** How much text a thread parses at a time. */
  private static final int PIECE_CHARS = 128 << 10;

  private final InputFile file;
  private final FileTable table;
  private final List<TypedColumn> columns;
  private final int pieceChars;
  private final long rowCount;
  private final List<String> warnings;
  private final Map<String, String> findings;

  private DataFile(
      InputFile file, FileTable table, ReadOptions options, int pieceChars, ReadProgress progress)
      throws IOException {
    ReadReport report = new ReadReport(file, table.rowNoun(), options.skipsBadRows());
    TypeJudge judge = new TypeJudge(options.typeOptions(), table.delimiter(), report);
    table.describe(report);
    try (TablePass source = table.open(progress, report)) {
      TableEvidence evidence = JudgingPass.run(source, pieceChars, options.typeOptions());
      this.columns = judge.columns(evidence, source.finish(evidence::hasValues));
      this.rowCount = evidence.rowCount();
    }
    file.requireUnchanged();
    if (columns.isEmpty()) {
      throw file.error("it holds no columns");
    }
    this.file = file;
    this.table = table;
    this.pieceChars = pieceChars;
    this.warnings = report.warnings();
    this.findings = report.findings();
  }

  /**
   * Streams the whole file, and so meets every error that reading its rows would.
   *
   * @throws VicinityException if the file is missing, malformed or beyond a limit
   */
  public static DataFile inspect(Path path, ReadOptions options, ReadProgress progress) {
    return inspect(path, options, PIECE_CHARS, progress);
  }

  static DataFile inspect(Path path, ReadOptions options, int pieceChars, ReadProgress progress) {
    InputFile file = InputFile.at(path);
    if (file.size() == 0) {
      throw file.error("it is empty");
    }
    try {
      return FileFormat.isWorkbook(file, options)
          ? new DataFile(
              file, FileFormat.sheetOf(file, options, progress), options, pieceChars, progress)
          : inspectText(TextFile.of(file, options.encoding()), options, pieceChars, progress);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Takes unmarked text for UTF-8, and starts again if a byte, however late, says otherwise. */
  private static DataFile inspectText(
      TextFile text, ReadOptions options, int pieceChars, ReadProgress progress)
      throws IOException {
    try {
      return inspectDecoded(text, options, pieceChars, progress);
    } catch (CharacterCodingException e) {
      if (!text.isAssumed()) {
        throw text.undecodable(progress);
      }
      return inspectText(EncodingGuesser.guess(text, progress), options, pieceChars, progress);
    }
  }

  /** Lets a table that meets a broken quote try once more with quotes as ordinary text. */
  private static DataFile inspectDecoded(
      TextFile text, ReadOptions options, int pieceChars, ReadProgress progress)
      throws IOException {
    FileTable table = FileFormat.tableOf(text, options, progress);
    try {
      return new DataFile(text.file(), table, options, pieceChars, progress);
    } catch (CsvRows.BrokenQuote broken) {
      FileTable unquoted = table.withoutQuoting(progress);
      if (unquoted == null) {
        throw broken;
      }
      return new DataFile(text.file(), unquoted, options, pieceChars, progress);
    }
  }

  /** The columns, in the order of each row's values. */
  public List<FileColumn> columns() {
    return columns.stream().map(TypedColumn::column).toList();
  }

  /** How many rows {@link #batches} returns. */
  public long rowCount() {
    return rowCount;
  }

  /** What the user should know: lines left out, doubtful guesses, columns that stayed text. */
  public List<String> warnings() {
    return warnings;
  }

  /** How the file was read, in display order: format, encoding, separator, header and so on. */
  public Map<String, String> findings() {
    return findings;
  }

  /** Starts a pass over the rows, which fails if the file is no longer the one inspected. */
  public Batches batches(ReadProgress progress) {
    file.requireUnchanged();
    try {
      // Inspection has reported all there is to say, and has refused any row that it must.
      ReadReport unheard = new ReadReport(file, table.rowNoun(), true);
      return new ValuePass(file, table.open(progress, unheard), pieceChars, columns, rowCount);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
