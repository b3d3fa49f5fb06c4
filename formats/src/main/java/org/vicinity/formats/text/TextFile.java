package org.vicinity.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.MeteredStream;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.VicinityException;

/** A file with an encoding, which is decoded strictly: a byte that does not fit is an error. */
public final class TextFile {
  /** A code point that Unicode keeps out of text, for programs to use as a marker. */
  public static final char NOT_A_CHARACTER = 0xFFFF;

  private record ByteOrderMark(String bytes, Charset charset) {}

  /** The byte-order marks. That of UTF-32LE starts with that of UTF-16LE, so it comes first. */
  private static final List<ByteOrderMark> MARKS =
      Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
          .map(Charset::forName)
          .map(
              charset ->
                  new ByteOrderMark(new String("\uFEFF".getBytes(charset), ISO_8859_1), charset))
          .toList();

  private final InputFile file;
  private final Charset charset;
  private final int markBytes;
  private final boolean assumed;
  private final @Nullable String doubt;

  private TextFile(
      InputFile file, Charset charset, int markBytes, boolean assumed, @Nullable String doubt) {
    this.file = file;
    this.charset = charset;
    this.markBytes = markBytes;
    this.assumed = assumed;
    this.doubt = doubt;
  }

  /** Takes the encoding from the user, or else from the first bytes, or else assumes UTF-8. */
  public static TextFile of(InputFile file, @Nullable String encoding) throws IOException {
    String head = file.head();
    ByteOrderMark mark =
        MARKS.stream().filter(m -> head.startsWith(m.bytes())).findFirst().orElse(null);
    Charset evident = mark != null ? mark.charset() : unmarkedUtf16(head);
    Charset charset = evident != null ? evident : UTF_8;
    if (encoding != null) {
      // Plain "UTF-16" leaves the byte order to the file.
      Charset named = charsetNamed(encoding);
      charset = charset.name().startsWith(named.name()) ? charset : named;
    } else if (evident == null) {
      BinaryFormats.refuse(file, head);
    }
    int markBytes = mark == null ? 0 : mark.bytes().length();
    return new TextFile(file, charset, markBytes, encoding == null && evident == null, null);
  }

  /** In UTF-16, every digit, separator and line end has a zero byte, always on the same side. */
  private static @Nullable Charset unmarkedUtf16(String head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most < head.length() / 20 || most < 4 * Math.min(zeros[0], zeros[1])) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }

  public static Charset charsetNamed(String name) {
    // Python and R spell some names in ways of their own.
    String usual = name.strip().replaceFirst("(?i)-(sig|bom)$", "");
    for (String spelling : List.of(usual, usual.replace('_', '-'), usual.replace("-", ""))) {
      if (spelling.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(spelling)) {
        return Charset.forName(spelling);
      }
    }
    throw Arguments.refusal(
        "encoding", "a character set such as 'UTF-8' or 'windows-1252'", CellText.show(name));
  }

  /** The same file in an encoding that was guessed, with the warning that says so. */
  TextFile guessedAs(Charset guess, String warning) {
    return new TextFile(file, guess, 0, false, warning);
  }

  public InputFile file() {
    return file;
  }

  /** Whether the encoding is UTF-8 only because nothing said otherwise. */
  public boolean isAssumed() {
    return assumed;
  }

  /** Opens the text. A byte that does not fit raises a {@link CharacterCodingException}. */
  BufferedReader open(ReadProgress progress) throws IOException {
    return open(charset.newDecoder(), progress);
  }

  private BufferedReader open(CharsetDecoder decoder, ReadProgress progress) throws IOException {
    InputStream bytes = new BufferedInputStream(file.open(progress), MeteredStream.STEP);
    try {
      bytes.skipNBytes(markBytes);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
    return new BufferedReader(new InputStreamReader(bytes, decoder));
  }

  /** Reports the format and the encoding. */
  public void describe(ReadReport report, String format) {
    report.found("format", format + (file.isGzipped() ? ", gzipped" : ""));
    report.found("encoding", charset.name() + (markBytes > 0 ? " with a byte-order mark" : ""));
    if (doubt != null) {
      report.warn(doubt);
    }
  }

  /** The error for text that does not fit its encoding. Reads it again, to find the line. */
  public VicinityException undecodable(ReadProgress progress) throws IOException {
    CharsetDecoder marking =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(NOT_A_CHARACTER));
    long line = 1;
    try (Reader text = open(marking, progress)) {
      int previous = 0;
      for (int c = text.read(); c >= 0 && c != NOT_A_CHARACTER; c = text.read()) {
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
        previous = c;
      }
    }
    return file.error(
        ("line %s is not valid %s. Mend that line, or name the file's encoding, as in"
                + " encoding => 'windows-1252'")
            .formatted(line, charset.name()));
  }
}
