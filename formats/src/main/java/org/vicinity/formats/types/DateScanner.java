package org.vicinity.formats.types;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.stream.Stream;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;

/**
 * Recognises dates, timestamps and times of day, and holds the last one for the asking.
 *
 * <p>A date is 2024-01-31, 31/01/2024 or 01/31/2024, with '-', '/' or '.', or has an English month:
 * 31 Jan 2024, Jan 31, 2024. A time may have seconds, a fraction and AM or PM, and after a date an
 * offset too. It runs on every cell, so it throws nothing.
 */
public final class DateScanner {
  public static final long MILLIS_PER_DAY = 86_400_000;

  private static final List<String> MONTHS = Stream.of(Month.values()).map(Month::name).toList();

  private CellChars text = new CellChars();
  private int at;
  private int digitsRead;

  private LocalDate date = LocalDate.EPOCH;
  private int epochDay;
  private int millisOfDay;
  private int offsetMillis;
  private boolean hasTime;
  private boolean orderMatters;
  private boolean shortYear;
  private boolean truncated;

  /** Whether {@code cell} is a date or a timestamp, with 01/02/2024 read in the given order. */
  public boolean scanDate(CellChars cell, boolean dayFirst) {
    start(cell);
    if (readIso()) {
      return true;
    }
    if (cell.length() < 6 || !readDate(dayFirst)) {
      return false;
    }
    hasTime = !atEnd();
    if (!hasTime) {
      return true;
    }
    skip(',');
    return (skip('T') || skipSpaces()) && readTime() && (atEnd() || readOffset()) && atEnd();
  }

  /** Whether {@code cell} is a time of day and no more. */
  public boolean scanTime(CellChars cell) {
    start(cell);
    return readTime() && atEnd();
  }

  private void start(CellChars cell) {
    text = cell;
    at = 0;
    millisOfDay = 0;
    offsetMillis = 0;
    orderMatters = false;
    shortYear = false;
    truncated = false;
  }

  /** A short cut for 2024-01-31 and 2024-01-31 10:20:30, whose digits have fixed places. */
  private boolean readIso() {
    hasTime = text.length() == 19;
    if (!(hasTime || text.length() == 10) || text.charAt(4) != '-' || text.charAt(7) != '-') {
      return false;
    }
    int century = twoDigits(0);
    int year = twoDigits(2);
    return (century | year) >= 0
        && setDate(100 * century + year, twoDigits(5), twoDigits(8))
        && (!hasTime || readIsoTime());
  }

  private boolean readIsoTime() {
    char before = text.charAt(10);
    int hour = twoDigits(11);
    int minute = twoDigits(14);
    int second = twoDigits(17);
    boolean fits =
        (before == ' ' || before == 'T')
            && text.charAt(13) == ':'
            && text.charAt(16) == ':'
            && (hour | minute | second) >= 0
            && hour < 24
            && minute < 60
            && second < 60;
    millisOfDay = fits ? ((hour * 60 + minute) * 60 + second) * 1000 : 0;
    return fits;
  }

  private int twoDigits(int index) {
    char tens = text.charAt(index);
    char ones = text.charAt(index + 1);
    return CellText.isDigit(tens) && CellText.isDigit(ones) ? 10 * (tens - '0') + ones - '0' : -1;
  }

  private boolean readDate(boolean dayFirst) {
    int first = readNumber(4);
    int firstDigits = digitsRead;
    if (firstDigits == 0) {
      int month = readMonthName();
      int day = month > 0 && skipSpaces() ? readNumber(2) : -1;
      skip(',');
      return skipSpaces() && readYearOf(month, day, false);
    }
    char separator = peek();
    if (separator != '-' && separator != '/' && separator != '.' && separator != ' ') {
      return false;
    }
    at++;
    boolean named = !CellText.isDigit(peek());
    int second = named ? readMonthName() : readNumber(2);
    if (firstDigits == 3 || (separator == ' ' && !named) || !skip(separator)) {
      return false;
    }
    if (firstDigits == 4) {
      return setDate(first, second, readNumber(2));
    }
    if (named) {
      return readYearOf(second, first, true);
    }
    // With points or hyphens, 1.2.10 is more often a version or a code than a date.
    boolean mayBeShort = separator == '/';
    orderMatters = first != second;
    return dayFirst ? readYearOf(second, first, mayBeShort) : readYearOf(first, second, mayBeShort);
  }

  private boolean readYearOf(int month, int day, boolean mayBeShort) {
    int year = readNumber(4);
    shortYear = mayBeShort && digitsRead == 2;
    return (shortYear || digitsRead == 4) && setDate(shortYear ? 2000 + year : year, month, day);
  }

  private boolean setDate(int year, int month, int day) {
    if (year < 1 || month < 1 || month > 12 || day < 1) {
      return false;
    }
    if (day > 28 && day > Month.of(month).length(Year.isLeap(year))) {
      return false;
    }
    // The rows of a file often come by date.
    if (day != date.getDayOfMonth() || month != date.getMonthValue() || year != date.getYear()) {
      date = LocalDate.of(year, month, day);
      epochDay = (int) date.toEpochDay();
    }
    return true;
  }

  /** Returns the month whose name, or at least three letters of it, comes next, or else -1. */
  private int readMonthName() {
    int start = at;
    while (Character.isLetter(peek())) {
      at++;
    }
    for (int month = 0; month < MONTHS.size() && at - start >= 3; month++) {
      if (text.hasAt(start, MONTHS.get(month), at - start)) {
        return month + 1;
      }
    }
    return -1;
  }

  private boolean readTime() {
    int hour = readNumber(2);
    int minute = hour >= 0 && skip(':') ? readSixtieths() : -1;
    if (minute < 0) {
      return false;
    }
    int second = 0;
    int millis = 0;
    if (skip(':')) {
      second = readSixtieths();
      millis = skip('.') || skip(',') ? readMillis() : 0;
    }
    skipSpaces();
    boolean afternoon = skipWord("PM");
    if (afternoon || skipWord("AM")) {
      if (hour > 12) {
        return false;
      }
      hour = hour % 12 + (afternoon ? 12 : 0);
      skipSpaces();
    }
    millisOfDay = ((hour * 60 + minute) * 60 + second) * 1000 + millis;
    return hour < 24 && second >= 0 && millis >= 0;
  }

  private int readSixtieths() {
    int value = readNumber(2);
    return digitsRead == 2 && value < 60 ? value : -1;
  }

  private int readMillis() {
    int millis = readNumber(3);
    for (int digits = digitsRead; digits < 3; digits++) {
      millis *= 10;
    }
    while (CellText.isDigit(peek())) {
      truncated |= text.charAt(at++) != '0';
    }
    return millis;
  }

  private boolean readOffset() {
    if ((skip('Z') || skipWord("UTC") || skipWord("GMT")) && atEnd()) {
      return true;
    }
    int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
    int hours = readNumber(2);
    if (sign == 0 || digitsRead != 2 || hours > 18) {
      return false;
    }
    int minutes = skip(':') || !atEnd() ? readSixtieths() : 0;
    offsetMillis = sign * (hours * 60 + minutes) * 60_000;
    return minutes >= 0;
  }

  /** Returns the number that the next digits make, or -1 if none come. */
  private int readNumber(int maxDigits) {
    int end = Math.min(text.length(), at + maxDigits);
    int value = 0;
    int i = at;
    for (; i < end && CellText.isDigit(text.charAt(i)); i++) {
      value = 10 * value + text.charAt(i) - '0';
    }
    digitsRead = i - at;
    at = i;
    return digitsRead == 0 ? -1 : value;
  }

  private char peek() {
    return atEnd() ? 0 : text.charAt(at);
  }

  private boolean atEnd() {
    return at == text.length();
  }

  private boolean skip(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private boolean skipWord(String word) {
    boolean found = text.hasAt(at, word, word.length());
    at += found ? word.length() : 0;
    return found;
  }

  private boolean skipSpaces() {
    int start = at;
    while (!atEnd() && CellText.isPadding(peek())) {
      at++;
    }
    return at > start;
  }

  int epochDay() {
    return epochDay;
  }

  int millisOfDay() {
    return millisOfDay;
  }

  long epochMillis() {
    return epochDay * MILLIS_PER_DAY + millisOfDay - offsetMillis;
  }

  boolean hasTime() {
    return hasTime;
  }

  /** Whether the other order of day and month would give another date, or none. */
  boolean orderMatters() {
    return orderMatters;
  }

  /** Whether the year has two digits, so that neither its century nor its place is sure. */
  boolean hasShortYear() {
    return shortYear;
  }

  /** Whether the time is finer than a millisecond. */
  boolean isTruncated() {
    return truncated;
  }
}
