package org.vicinity.formats.text;

import java.lang.Character.UnicodeScript;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A legacy encoding that people still save tables in, and what its ordinary words look like.
 *
 * <p>Nearly any bytes decode in nearly any code page. But the wrong one gives rare ideographs,
 * symbols in the middle of words, or capitals after small letters.
 *
 * @param detectorName what juniversalchardet calls it
 * @param script the script of its letters, or HAN for one that takes two bytes a character
 * @param commonLeads ranges of first bytes, in pairs, that hold its common two-byte characters
 */
record CodePage(String name, String detectorName, UnicodeScript script, List<Integer> commonLeads) {
  static final CodePage WESTERN = alphabet("windows-1252", UnicodeScript.LATIN);
  static final CodePage JAPANESE = twoByte("windows-31j", "SHIFT_JIS", 0x81, 0x83, 0x88, 0x98);

  /** Windows writes supersets of the standards that the detector names. */
  static final List<CodePage> ALL =
      Stream.of(
              WESTERN,
              JAPANESE,
              alphabet("windows-1250", UnicodeScript.LATIN),
              alphabet("windows-1251", UnicodeScript.CYRILLIC),
              alphabet("KOI8-R", UnicodeScript.CYRILLIC),
              new CodePage("windows-1253", "ISO-8859-7", UnicodeScript.GREEK, List.of()),
              alphabet("windows-1255", UnicodeScript.HEBREW),
              alphabet("windows-1256", UnicodeScript.ARABIC),
              new CodePage("x-windows-874", "TIS620", UnicodeScript.THAI, List.of()),
              twoByte("x-windows-949", "EUC-KR", 0xA1, 0xA3, 0xB0, 0xC8),
              twoByte("GB18030", "GB18030", 0xA1, 0xA3, 0xB0, 0xD7),
              twoByte("x-windows-950", "BIG5", 0xA1, 0xC6),
              twoByte("EUC-JP", "EUC-JP", 0xA1, 0xA5, 0xB0, 0xCF))
          .filter(page -> Charset.isSupported(page.name()))
          .toList();

  /** Signs that may touch a word on one side. */
  private static final String SIGNS = "€£¥¢§©®™°±²³¼½¾×¡¿«»“”„‘•№";

  /** Signs that may also stand within one. */
  private static final String JOINERS = "\u00A0\u00AD’´–—…·،";

  private static CodePage alphabet(String name, UnicodeScript script) {
    return new CodePage(name, name, script, List.of());
  }

  private static CodePage twoByte(String name, String detectorName, Integer... commonLeads) {
    return new CodePage(name, detectorName, UnicodeScript.HAN, List.of(commonLeads));
  }

  Charset charset() {
    return Charset.forName(name);
  }

  static boolean decodes(byte[] word, Charset charset) {
    CharBuffer room = CharBuffer.allocate(2 * word.length);
    return !charset.newDecoder().decode(ByteBuffer.wrap(word), room, true).isError();
  }

  /** The share of the words that look wrong in this code page; 1 if any does not decode. */
  double oddity(List<byte[]> words) {
    Charset charset = charset();
    int odd = 0;
    for (byte[] word : words) {
      if (!decodes(word, charset)) {
        return 1;
      }
      boolean ordinary =
          commonLeads.isEmpty() ? isSpelledWell(new String(word, charset)) : isMostlyCommon(word);
      odd += ordinary ? 0 : 1;
    }
    return (double) odd / words.size();
  }

  private boolean isSpelledWell(String word) {
    int run = 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      char before = i > 0 ? word.charAt(i - 1) : ' ';
      char after = i + 1 < word.length() ? word.charAt(i + 1) : ' ';
      boolean isOwnLetter = c >= 0x80 && (isOfScript(c) || c == 'µ');
      run = isOwnLetter ? run + 1 : 0;
      if (c < 0x80 || JOINERS.indexOf(c) >= 0) {
        continue;
      }
      boolean fits =
          isOwnLetter
              ? fitsBetween(before, c, after) && (script != UnicodeScript.LATIN || run <= 3)
              : SIGNS.indexOf(c) >= 0 && !(Character.isLetter(before) && Character.isLetter(after));
      if (!fits) {
        return false;
      }
    }
    // Accented letters come among plain ones, unless alone, as "à" is.
    return script != UnicodeScript.LATIN
        || word.length() == 1
        || word.chars().anyMatch(c -> c < 0x80);
  }

  private boolean isOfScript(char c) {
    return UnicodeScript.of(c) == script && !Character.isDigit(c);
  }

  private boolean fitsBetween(char before, char letter, char after) {
    if (Character.isLowerCase(before) && Character.isUpperCase(letter)) {
      return false;
    }
    return script == UnicodeScript.LATIN || !(isAsciiLetter(before) || isAsciiLetter(after));
  }

  private static boolean isAsciiLetter(char c) {
    return c < 0x80 && Character.isLetter(c);
  }

  /** Names of places hold some rare characters, so a quarter of a word may be. */
  private boolean isMostlyCommon(byte[] word) {
    int common = 0;
    int rare = 0;
    for (int i = 0; i < word.length; i++) {
      int lead = word[i] & 0xFF;
      if (lead >= 0x80) {
        boolean halfWidth = equals(JAPANESE) && lead >= 0xA1 && lead <= 0xDF;
        i += halfWidth ? 0 : 1;
        // The standard sets of all but Shift-JIS and Big5 have high second bytes.
        boolean standard = i < word.length && (word[i] < 0 || equals(JAPANESE) || isBig5());
        if (standard && isCommonLead(lead)) {
          common++;
        } else {
          rare++;
        }
      }
    }
    return common >= 3 * rare;
  }

  private boolean isBig5() {
    return detectorName.equals("BIG5");
  }

  private boolean isCommonLead(int lead) {
    return IntStream.range(0, commonLeads.size() / 2)
        .anyMatch(i -> lead >= commonLeads.get(2 * i) && lead <= commonLeads.get(2 * i + 1));
  }
}
