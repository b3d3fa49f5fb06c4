package org.vicinity.formats.types;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TextRow.Form;

/** Reads a column as numbers with one decimal mark, in the narrowest type that loses nothing. */
final class NumberReading extends ColumnReading {
  private static final int DECIMAL_DIGITS = 38;
  private static final Pattern IP_ADDRESS = Pattern.compile("([12]?\\d?\\d\\.){3}[12]?\\d?\\d");

  private final char decimalMark;
  private final NumberScanner scanner;
  private final @Nullable NumberReading earlierRival;
  private final LineNumbers beyondDouble = new LineNumbers();
  private final LineNumbers maybeFractions = new LineNumbers();
  private boolean surelyGrouped;
  private boolean hasFractions;
  private boolean hasFinite;
  private boolean hasCodes;
  private boolean hasComma;
  private boolean beyondLong;
  private boolean allLikeAddresses;

  NumberReading(char decimalMark, @Nullable NumberReading earlierRival) {
    this.earlierRival = earlierRival;
    this.scanner = earlierRival == null ? new NumberScanner() : earlierRival.scanner;
    this.decimalMark = decimalMark;
    this.allLikeAddresses = decimalMark == ',';
  }

  private boolean scan(NumberScanner into, CellChars text, Form form) {
    return form != Form.STRING && into.scan(text, form == Form.NUMBER ? '.' : decimalMark);
  }

  @Override
  boolean accept(CellChars text, Form form, long line) {
    boolean scanned =
        (earlierRival != null && earlierRival.takeScan()) || scan(scanner, text, form);
    leaveScan(scanned && !scanner.isMarked());
    if (!scanned) {
      return false;
    }
    boolean tooLong = scanner.isWhole() && scanner.digits() > DECIMAL_DIGITS;
    if (form != Form.NUMBER && (scanner.isCode() || tooLong)) {
      hasCodes = true;
      return false;
    }
    hasFinite |= !scanner.isInfinite();
    if (!scanner.isWhole() || tooLong) {
      hasFractions = true;
    } else if (scanner.digits() > 15) {
      beyondLong = beyondLong || !scanner.fitsLong();
      if (!scanner.fitsDouble()) {
        beyondDouble.add(line);
      }
    }
    if (scanner.isGrouped() && scanner.isWhole() && scanner.digits() <= 6) {
      maybeFractions.add(line);
    } else {
      surelyGrouped |= scanner.isGrouped();
    }
    // An example with a comma is the better one: "1.234" alone would raise no doubt.
    if (scanner.isMarked() && form != Form.NUMBER && !hasComma) {
      hasComma = (decimalMark == ',' || scanner.isGrouped()) && scanner.text().contains(',');
      if (hasComma || telling() == null) {
        tell(new Example(text.toString(), line));
      }
    }
    allLikeAddresses = allLikeAddresses && IP_ADDRESS.matcher(scanner.text()).matches();
    return true;
  }

  @Override
  void appendNotes(ColumnReading reading) {
    NumberReading next = (NumberReading) reading;
    if (next.hasComma && !hasComma) {
      tell(next.telling());
    }
    beyondDouble.append(next.beyondDouble);
    maybeFractions.append(next.maybeFractions);
    surelyGrouped |= next.surelyGrouped;
    hasFractions |= next.hasFractions;
    hasFinite |= next.hasFinite;
    hasCodes |= next.hasCodes;
    hasComma |= next.hasComma;
    beyondLong |= next.beyondLong;
    allLikeAddresses &= next.allLikeAddresses;
  }

  @Override
  boolean fitsAll() {
    return super.fitsAll() && hasFinite && !allLikeAddresses;
  }

  /** Postcodes of which a few start with zero are no mistake. */
  @Override
  boolean hasStrays() {
    return super.hasStrays() && hasFinite && (hasFractions || !hasCodes);
  }

  @Override
  @Nullable String objection(ReadReport report) {
    return hasFractions && !beyondDouble.isEmpty()
        ? "it has fractions, and on %s whole numbers too long for a DOUBLE to hold exactly"
            .formatted(report.places(beyondDouble))
        : null;
  }

  /** Among 6,25 and 6,31, a lone 6.257 may have been typed with the other decimal mark. */
  @Override
  @Nullable String caveat(ReadReport report) {
    return hasFractions && !surelyGrouped && !maybeFractions.isEmpty()
        ? "has fractions after '%s', so the other mark on %s was taken to separate thousands"
            .formatted(decimalMark, report.places(maybeFractions))
        : null;
  }

  @Override
  FileType type() {
    return hasFractions ? FileType.DOUBLE : beyondLong ? FileType.DECIMAL : FileType.BIGINT;
  }

  @Override
  CellParser newParser() {
    NumberScanner number = new NumberScanner();
    FileType type = type();
    return (text, form, values) -> {
      if (!scan(number, text, form)) {
        return false;
      } else if (type == FileType.DOUBLE) {
        values.addDouble(number.toDouble());
      } else if (type == FileType.DECIMAL && number.isWhole()) {
        values.add(number.toDecimal());
      } else if (number.isWhole() && number.fitsLong()) {
        values.addLong(number.toLong());
      } else {
        return false;
      }
      return true;
    };
  }

  @Override
  String noun() {
    return "numbers";
  }
}
