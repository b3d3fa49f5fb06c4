package org.vicinity.adapter.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Guesses the encoding of a file that is not UTF-8, from its words that are not ASCII.
 *
 * <p>Statistical detectors are made for prose, and take a table with three accented names for Greek
 * or Chinese. So Western text is recognised first, by its shape: accented letters come one or two
 * at a time. Only other text goes to the detector.
 */
final class LegacyEncoding {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int WORD_BYTES = 256;

  /** Characters of windows-1252 that Western text hardly uses, but other encodings' bytes hit. */
  private static final String UNLIKELY = "\uFFFD‚ƒ†‡ˆ‰‹˜›¤¦¨¬¯¶¸";

  /** Windows writes supersets of the standards that the detector names. */
  private static final Map<String, String> SUPERSETS =
      Map.of("SHIFT_JIS", "windows-31j", "EUC-KR", "x-windows-949", "BIG5", "x-windows-950");

  private final List<byte[]> words = new ArrayList<>();
  private int sampledBytes;
  private int utf8Words;
  private long firstLine;

  private LegacyEncoding() {}

  /** Returns the file in its likeliest encoding, or fails if that would be a blind guess. */
  static TextFile guess(TextFile text, ReadProgress progress) throws IOException {
    LegacyEncoding sample = new LegacyEncoding();
    try (InputStream bytes = text.file().open(progress)) {
      sample.collect(bytes);
    }
    Charset guess = sample.likeliest();
    if (guess == null) {
      throw text.undecodable(progress);
    }
    return text.guessedAs(
        guess,
        "it is not UTF-8, so it was read as %s, which gives %s on line %s. If that is wrong, set"
                .formatted(
                    guess.name(),
                    Cells.show(new String(sample.words.get(0), guess)),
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
    if (decodes(word, UTF_8)) {
      utf8Words++;
      return;
    }
    if (words.isEmpty()) {
      firstLine = line;
    }
    words.add(word);
  }

  private @Nullable Charset likeliest() {
    // Other encodings spell valid UTF-8 only by chance. More than that is UTF-8 with damage.
    if (utf8Words >= words.size()) {
      return null;
    }
    if (looksWestern()) {
      return 20 * utf8Words > words.size() ? null : WESTERN;
    }
    Charset detected = detect();
    return detected != null && words.stream().allMatch(word -> decodes(word, detected))
        ? detected
        : null;
  }

  private boolean looksWestern() {
    long unlikely = words.stream().filter(word -> !isWestern(new String(word, WESTERN))).count();
    return 10 * unlikely <= words.size();
  }

  private static boolean isWestern(String word) {
    int run = 0;
    for (int i = 0; i < word.length(); i++) {
      run = word.charAt(i) < 0x80 ? 0 : run + 1;
      if (run > 3 || UNLIKELY.indexOf(word.charAt(i)) >= 0) {
        return false;
      }
    }
    // A word such as "à" or "£" may stand alone, but longer ones have plain letters too.
    return word.length() == 1 || run < word.length();
  }

  private @Nullable Charset detect() {
    UniversalDetector detector = new UniversalDetector();
    for (byte[] word : words) {
      detector.handleData(word);
      detector.handleData(new byte[] {' '});
    }
    detector.dataEnd();
    String detected = detector.getDetectedCharset();
    if (detected == null || detected.equalsIgnoreCase(WESTERN.name())) {
      return null; // The detector answers windows-1252 when it has no better idea.
    }
    String name = SUPERSETS.getOrDefault(detected, detected);
    return Charset.isSupported(name) && !name.equals("UTF-8") ? Charset.forName(name) : null;
  }

  private static boolean decodes(byte[] word, Charset charset) {
    CharBuffer room = CharBuffer.allocate(2 * word.length);
    return !charset.newDecoder().decode(ByteBuffer.wrap(word), room, true).isError();
  }
}
