package org.vicinity.formats.io;

/** A cell's text where it lies in a buffer, which spares a string for each number or date. */
public final class CellChars implements CharSequence {
  private char[] chars = {};
  private int from;
  private int length;

  public static CellChars of(String text) {
    CellChars cell = new CellChars();
    cell.pointAt(text.toCharArray(), 0, text.length());
    return cell;
  }

  public void pointAt(char[] buffer, int start, int end) {
    chars = buffer;
    from = start;
    length = end - start;
  }

  /** Drops the padding at both ends. */
  public void trim() {
    while (length > 0 && CellText.isPadding(charAt(0))) {
      from++;
      length--;
    }
    while (length > 0 && CellText.isPadding(charAt(length - 1))) {
      length--;
    }
  }

  @Override
  public int length() {
    return length;
  }

  /** The caller keeps within {@link #length}, beyond which lies another cell. */
  @Override
  public char charAt(int index) {
    return chars[from + index];
  }

  public boolean contains(char wanted) {
    for (int i = 0; i < length; i++) {
      if (charAt(i) == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Whether the text is a word, ignoring case. */
  public boolean spells(String word) {
    return length == word.length() && hasAt(0, word, length);
  }

  /** Whether the first {@code count} letters of a word come at an index, ignoring case. */
  public boolean hasAt(int index, String word, int count) {
    if (count > word.length() || index + count > length) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      if (fold(charAt(index + i)) != fold(word.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static char fold(char c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  /** Where the text starts in its buffer. */
  public int start() {
    return from;
  }

  public void copyTo(char[] target, int at) {
    System.arraycopy(chars, from, target, at, length);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return toString().substring(start, end);
  }

  @Override
  public String toString() {
    return length == 0 ? "" : new String(chars, from, length);
  }
}
