package org.vicinity.formats.rows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vicinity.formats.io.CellChars;

/** The cells of one row, as text. A cell that is blank or absent is the empty string. */
public final class TextRow {
  /** How the file wrote a cell, which limits the types that it can have. */
  public enum Form {
    /** Text that may spell a value of any type. */
    BARE,
    /** The same, but in quotes, so that it keeps its padding and never starts a comment. */
    QUOTED,
    /** A number by the format's own rules: its decimal mark is a point in any country. */
    NUMBER,
    /** A string by the format's own rules: it may be a date, but is no number or boolean. */
    STRING
  }

  // The text of a cell is in the buffer, from its start to its end.
  private char[] buffer;
  private int chars;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private Form[] forms = new Form[16];
  private int size;
  private long line;

  public TextRow() {
    this(new char[128]);
  }

  /** A row whose cells all lie in {@code text}, and come by {@link #addInPlace} alone. */
  public TextRow(char[] text) {
    this.buffer = text;
  }

  /** Empties the row, to hold the one that starts on {@code line}. */
  public void start(long line) {
    this.line = line;
    this.size = 0;
    this.chars = 0;
  }

  public void add(CellChars text, Form form) {
    makeRoom(text.length());
    text.copyTo(buffer, chars);
    place(size, chars, text.length(), form);
  }

  /** Adds a bare cell that lies in this row's own text. */
  public void addInPlace(CellChars text) {
    place(size, text.start(), text.length(), Form.BARE);
  }

  public void add(String text, Form form) {
    set(size, text, form);
  }

  public void set(int cell, String text, Form form) {
    padTo(cell);
    makeRoom(text.length());
    text.getChars(0, text.length(), buffer, chars);
    place(cell, chars, text.length(), form);
  }

  private void makeRoom(int length) {
    if (chars + length > buffer.length) {
      buffer = Arrays.copyOf(buffer, chars + length + chars / 2);
    }
  }

  private void place(int cell, int start, int length, Form form) {
    if (cell == forms.length) {
      starts = Arrays.copyOf(starts, 2 * cell);
      ends = Arrays.copyOf(ends, 2 * cell);
      forms = Arrays.copyOf(forms, 2 * cell);
    }
    starts[cell] = start;
    ends[cell] = start + length;
    forms[cell] = form;
    chars += length;
    size = Math.max(size, cell + 1);
  }

  public void padTo(int cells) {
    while (size < cells) {
      place(size, 0, 0, Form.BARE);
    }
  }

  /** Where the row starts, counted from 1. */
  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  /** The number of characters that the row holds. */
  public int chars() {
    return chars;
  }

  public boolean isBlank(int cell) {
    return cell >= size || starts[cell] == ends[cell];
  }

  /** A cell's first character, or 0 if it is blank. */
  public char initial(int cell) {
    return isBlank(cell) ? 0 : buffer[starts[cell]];
  }

  public String text(int cell) {
    return isBlank(cell) ? "" : new String(buffer, starts[cell], ends[cell] - starts[cell]);
  }

  /** Points {@code view} at a cell's text, which stays until the row starts again. */
  public void view(int cell, CellChars view) {
    view.pointAt(buffer, cell < size ? starts[cell] : 0, cell < size ? ends[cell] : 0);
  }

  public Form form(int cell) {
    return cell < size ? forms[cell] : Form.BARE;
  }

  /** The number of cells up to the last one that is not blank. */
  public int extent() {
    int extent = size;
    while (extent > 0 && isBlank(extent - 1)) {
      extent--;
    }
    return extent;
  }

  /** The number of cells that are not blank. */
  public int filled() {
    return (int) IntStream.range(0, size).filter(cell -> !isBlank(cell)).count();
  }

  public boolean hasQuotes() {
    return Arrays.stream(forms, 0, size).anyMatch(Form.QUOTED::equals);
  }

  public List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  public TextRow copy() {
    TextRow copy = new TextRow();
    copy.start(line);
    for (int cell = 0; cell < size; cell++) {
      copy.add(text(cell), forms[cell]);
    }
    return copy;
  }
}
