package org.vicinity.formats.rows;

import java.util.Arrays;
import java.util.List;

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

  private String[] texts = new String[16];
  private Form[] forms = new Form[16];
  private int size;
  private long line;

  /** Empties the row, to hold the one that starts on {@code line}. */
  public void start(long line) {
    this.line = line;
    this.size = 0;
  }

  public void add(String text, Form form) {
    if (size == texts.length) {
      texts = Arrays.copyOf(texts, 2 * size);
      forms = Arrays.copyOf(forms, 2 * size);
    }
    texts[size] = text;
    forms[size++] = form;
  }

  public void set(int cell, String text, Form form) {
    padTo(cell + 1);
    texts[cell] = text;
    forms[cell] = form;
  }

  public void padTo(int cells) {
    while (size < cells) {
      add("", Form.BARE);
    }
  }

  /** Where the row starts, counted from 1. */
  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  public String text(int cell) {
    return cell < size ? texts[cell] : "";
  }

  public Form form(int cell) {
    return cell < size ? forms[cell] : Form.BARE;
  }

  /** The number of cells up to the last one that is not blank. */
  public int extent() {
    int extent = size;
    while (extent > 0 && texts[extent - 1].isEmpty()) {
      extent--;
    }
    return extent;
  }

  /** The number of cells that are not blank. */
  public int filled() {
    return (int) Arrays.stream(texts, 0, size).filter(text -> !text.isEmpty()).count();
  }

  public boolean hasQuotes() {
    return Arrays.stream(forms, 0, size).anyMatch(Form.QUOTED::equals);
  }

  public List<String> texts() {
    return List.of(Arrays.copyOf(texts, size));
  }

  public TextRow copy() {
    TextRow copy = new TextRow();
    copy.start(line);
    for (int cell = 0; cell < size; cell++) {
      copy.add(texts[cell], forms[cell]);
    }
    return copy;
  }
}
