package org.vicinity.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.MeteredStream;
import org.vicinity.formats.io.ReadProgress;

/**
 * Guesses the encoding of a file that is not UTF-8, from its words that are not ASCII.
 *
 * <p>Statistical detectors are made for prose, and take a table with three accented names for Greek
 * or Chinese. So only code pages in which the words look ordinary are considered. Among those, the
 * Western and then the Japanese one win, and otherwise the detector chooses.
 */
public final class EncodingGuesser {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int WORD_BYTES = 256;

  /** The share of words that may look wrong even in the right code page. */
  private static final double MAX_ODDITY = 0.34;

  /** Code pages whose shares of such words are this close are equally plausible. */
  private static final double ODDITY_MARGIN = 0.05;

  private final List<byte[]> words = new ArrayList<>();
  private int sampledBytes;
  private int utf8Words;
  private long firstLine;

  private EncodingGuesser() {}

  /** Returns the file in its likeliest encoding, or fails if that would be a blind guess. */
  public static TextFile guess(TextFile text, ReadProgress progress) throws IOException {
    EncodingGuesser sample = new EncodingGuesser();
    try (InputStream bytes = text.file().open(progress)) {
      sample.collect(bytes);
    }
    CodePage page = sample.likeliest();
    if (page == null) {
      throw text.undecodable(progress);
    }
    Charset guess = page.charset();
    return text.guessedAs(
        guess,
        "it is not UTF-8, so it was read as %s, which gives %s on line %s. If that is wrong, set"
                .formatted(
                    guess.name(),
                    CellText.show(new String(sample.words.get(0), guess)),
                    sample.firstLine)
            + " encoding");
  }

  /** Splits at bytes below '0', which no common encoding uses inside a character, and at ';'. */
  private void collect(InputStream bytes) throws IOException {
    byte[] buffer = new byte[MeteredStream.STEP];
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    boolean ascii = true;
    long line = 1;
    byte previous = 0;
    for (int n = bytes.read(buffer); n > 0 && sampledBytes < SAMPLE_BYTES; n = bytes.read(buffer)) {
      for (int i = 0; i < n; i++) {
        byte b = buffer[i];
        if ((b >= 0 && b < '0') || b == ';' || (ascii && word.size() == WORD_BYTES)) {
          if (!ascii) {
            add(word.toByteArray(), line);
          }
          word.reset();
          ascii = true;
        }
        if ((b < 0 || (b >= '0' && b != ';')) && word.size() < SAMPLE_BYTES) {
          word.write(b);
          ascii &= b > 0;
        }
        line += b == '\r' || (b == '\n' && previous != '\r') ? 1 : 0;
        previous = b;
      }
    }
    if (!ascii) {
      add(word.toByteArray(), line);
    }
  }

  private void add(byte[] word, long line) {
    sampledBytes += word.length;
    if (CodePage.decodes(word, UTF_8)) {
      utf8Words++;
      return;
    }
    if (words.isEmpty()) {
      firstLine = line;
    }
    words.add(word);
  }

  private @Nullable CodePage likeliest() {
    // Other encodings spell valid UTF-8 only by chance. More than that is UTF-8 with damage.
    if (utf8Words >= words.size()) {
      return null;
    }
    double[] oddity = CodePage.ALL.stream().mapToDouble(page -> page.oddity(words)).toArray();
    double least = Arrays.stream(oddity).min().orElseThrow();
    if (least > MAX_ODDITY) {
      return null;
    }
    List<CodePage> plausible =
        IntStream.range(0, oddity.length)
            .filter(i -> oddity[i] <= least + ODDITY_MARGIN)
            .mapToObj(CodePage.ALL::get)
            .toList();
    if (plausible.contains(CodePage.JAPANESE)
        && words.stream().allMatch(EncodingGuesser::isAllJapanese)) {
      return CodePage.JAPANESE;
    }
    if (plausible.contains(CodePage.WESTERN)) {
      return 20 * utf8Words > words.size() ? null : CodePage.WESTERN;
    }
    if (plausible.contains(CodePage.JAPANESE)) {
      return CodePage.JAPANESE;
    }
    if (plausible.size() == 1) {
      return plausible.get(0);
    }
    String detected = detect();
    return plausible.stream()
        .filter(page -> page.detectorName().equalsIgnoreCase(detected))
        .findFirst()
        .orElse(null);
  }

  /** Kanji can pass for curly quotes beside letters, but "O’Brien" would keep some letters. */
  private static boolean isAllJapanese(byte[] word) {
    String text = new String(word, CodePage.JAPANESE.charset());
    return text.length() > 1 && text.chars().allMatch(c -> c >= 0x80);
  }

  private @Nullable String detect() {
    UniversalDetector detector = new UniversalDetector();
    for (byte[] word : words) {
      detector.handleData(word);
      detector.handleData(new byte[] {' '});
    }
    detector.dataEnd();
    return detector.getDetectedCharset();
  }
}
