package org.vicinity.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.types.NumberScanner;

class ColumnTypesTest extends FileFixture {
  /** Reads a table whose one column, v, holds the cells that '|' separates here. */
  private Result column(String delimiter, String cells, Object... options) {
    String rows = "\"" + cells.replace("|", "\"\n\"") + "\"\n";
    return read("sep=" + delimiter + "\nv\n" + rows, options);
  }

  private void assertReads(String cells, FileType type, Object... values) {
    Result result = column(",", cells);
    assertThat(result.columns()).as(cells).isEqualTo("v " + type);
    assertThat(result.column(0)).as(cells).containsExactly(values);
    assertThat(result.warnings()).as(cells).isEmpty();
  }

  private void assertStaysText(Result result, String reason) {
    assertThat(result.columns()).isEqualTo("v VARCHAR");
    assertThat(result.warnings()).containsExactly("column \"v\" stays text: " + reason);
  }

  @Test
  void readsNumbersInEveryNotation() {
    assertReads("1|-2|+3|0", FileType.BIGINT, 1L, -2L, 3L, 0L);
    assertReads("1|.5|−2.5e-3|1E+2|7.", FileType.DOUBLE, 1.0, 0.5, -0.0025, 100.0, 7.0);
    assertReads("1,234.5|12", FileType.DOUBLE, 1234.5, 12.0);
    assertReads("1.234,5|-0,25", FileType.DOUBLE, 1234.5, -0.25);
    assertReads("1\u00A0234,5|1 000", FileType.DOUBLE, 1234.5, 1000.0);
    assertReads("1'234'567|1,234,567|1,000", FileType.BIGINT, 1234567L, 1234567L, 1000L);
    assertReads("1.234|5.678", FileType.DOUBLE, 1.234, 5.678);
    assertReads("1|-Inf", FileType.DOUBLE, 1.0, Double.NEGATIVE_INFINITY);
  }

  @Test
  void readsFullWidthDigits() {
    assertReads("１３．４０４９|－０．５|2.5", FileType.DOUBLE, 13.4049, -0.5, 2.5);
    assertReads("１，２３４，５６７|-１２", FileType.BIGINT, 1234567L, -12L);
    assertReads("０８２０|１３１０", FileType.VARCHAR, "０８２０", "１３１０");
    assertReads("１－２|①", FileType.VARCHAR, "１－２", "①");
    assertReads("１９２．１６８．１００．１０１", FileType.VARCHAR, "１９２．１６８．１００．１０１");
  }

  @Test
  void givesEachColumnItsOwnDecimalMark() {
    assertThat(read("x;lon\n440443,61;-3.701998\n").rows())
        .containsExactly(row(440443.61, -3.701998));
  }

  @Test
  void keepsLongIdsExact() {
    assertReads(
        "9007199254740993|-9223372036854775808",
        FileType.BIGINT,
        9007199254740993L,
        Long.MIN_VALUE);
    assertReads(
        "9223372036854775808|1",
        FileType.DECIMAL,
        new BigDecimal("9223372036854775808"),
        BigDecimal.ONE);
    assertStaysText(
        column(",", "9007199254740993|1.2E+17"),
        "it has fractions, and on line 3 whole numbers too long for a DOUBLE to hold exactly");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0820|1310|2820",
        "+441234567890|+12025550123",
        "192.168.100.101|172.116.200.250",
        "1234567890123456789012345678901234567890",
        "1.2.10|1.3.11",
        "NA|NULL",
        "NA|US|None",
        "Inf",
        "Point Reyes|Polygon (old)"
      })
  void leavesCodesAndWordsAlone(String cells) {
    assertReads(cells, FileType.VARCHAR, (Object[]) cells.split("\\|", -1));
  }

  @Test
  void readsMarkersAsNullOutsideText() {
    assertReads("1|NA|null|#N/A|\\N|NaN", FileType.BIGINT, 1L, null, null, null, null, null);
    assertReads("TRUE|false|n/a", FileType.BOOLEAN, true, false, null);
    assertThat(read("a,b\n1,\n2,\"\"\n3,x\n").column(1)).containsExactly(null, null, "x");
  }

  @Test
  void judgesByTheWholeColumn() {
    Result late = column(",", "1|".repeat(30_000) + "2.5");
    assertThat(late.columns()).isEqualTo("v DOUBLE");
    assertStaysText(
        column(",", "1|".repeat(30_000) + "tbd|2|?"),
        "it holds numbers, except on lines 30003, 30005 ('tbd')");
    assertStaysText(column(";", "1.5|2.5|3,5"), "it holds numbers, except on line 5 ('3,5')");
    assertStaysText(column(",", "1|2|1e999"), "it holds numbers, except on line 5 ('1e999')");
  }

  @Test
  void neverSettlesThousandsSilently() {
    assertStaysText(
        column(";", "12|1.234"),
        "'1.234' on line 4 may have a decimal point or a decimal comma. Set decimal_mark => '.' or"
            + " decimal_mark => ','");
    assertThat(column(";", "1.234", "decimal_mark", ",").column(0)).containsExactly(1234L);
    assertThat(column(";", "1.234", "decimal_mark", ".").column(0)).containsExactly(1.234);

    Result byCustom = column(",", "1,234");
    assertThat(byCustom.column(0)).containsExactly(1234L);
    assertThat(byCustom.warnings())
        .containsExactly(
            "column \"v\" was read with a decimal point, though '1,234' on line 3 could have a"
                + " decimal comma. If it has, set decimal_mark => ','");

    Result byNeighbour = read("n;area\n1.234;5,5\n");
    assertThat(byNeighbour.rows()).containsExactly(row(1234L, 5.5));
    assertThat(byNeighbour.warnings()).hasSize(1);

    assertThat(column(";", "6,25|6.257").warnings())
        .containsExactly(
            "column \"v\" has fractions after ',', so the other mark on line 4 was taken to"
                + " separate thousands");
    assertStaysText(
        column(";", "1.5", "decimal_mark", ","),
        "it holds numbers with a decimal point, but the options ask for a decimal comma");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-31|2024-02-03",
        "2024/1/31|2024/2/3",
        "1/31/2024|2/3/2024",
        "31/01/2024|03/02/2024",
        "31.01.2024|3.2.2024",
        "31-Jan-2024|3 February 2024",
        "Jan 31, 2024|FEB 3 2024"
      })
  void readsDates(String cells) {
    assertReads(cells, FileType.DATE, date("2024-01-31"), date("2024-02-03"));
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-31T10:20:30.25, 2024-01-31T10:20:30.250",
    "2024-01-31 10:20:30.000000Z, 2024-01-31T10:20:30",
    "2024-01-31T01:00+05:30, 2024-01-30T19:30",
    "2024/01/31 23:00:00-02, 2024-02-01T01:00",
    "1969-12-31 23:59:59 UTC, 1969-12-31T23:59:59",
    "01/31/2024 12:05:00 AM, 2024-01-31T00:05",
    "1/31/2024 12:05 pm, 2024-01-31T12:05",
    "31.01.2024 9:05, 2024-01-31T09:05"
  })
  void readsTimestamps(String cell, String utc) {
    assertReads(
        cell + "|2000-01-01", FileType.TIMESTAMP, timestamp(utc), timestamp("2000-01-01T00:00"));
  }

  @Test
  void readsTimesAndOwnsUpToLostDigits() {
    assertReads("00:00:01|1:30 PM", FileType.TIME, 1000, 48_600_000);
    assertThat(column(",", "2024-01-31 10:20:30.1234").warnings())
        .singleElement()
        .asString()
        .contains("finer than a millisecond", "line 3");
  }

  @Test
  void neverGuessesDayAndMonth() {
    assertStaysText(
        column(",", "01/01/2024|01/02/2024"),
        "'01/02/2024' on line 4 may have the month first or the day first. Set date_format =>"
            + " 'MDY' or date_format => 'DMY'");
    assertStaysText(
        column(",", "13/01/2024|14/01/2024|01/15/2024"),
        "it holds dates, except on line 5 ('01/15/2024')");
    assertStaysText(
        column(",", "2023-02-28|2023-02-29"), "it holds dates, except on line 4 ('2023-02-29')");
    assertStaysText(
        column(",", "31/01/24"),
        "'31/01/24' on line 3 has a year of two digits. Give a pattern, as in date_format =>"
            + " 'dd/MM/yy'");

    Result byNeighbour = read("from,to\n01/02/2024,25/02/2024\n");
    assertThat(byNeighbour.column(0)).containsExactly(date("2024-02-01"));
    assertThat(byNeighbour.warnings()).singleElement().asString().contains("date_format => 'MDY'");
  }

  @ParameterizedTest
  @CsvSource({
    "DMY, 01/02/2024",
    "mdy, 02/01/2024",
    "dd/MM/yyyy, 1/2/2024",
    "DD/MM/YYYY, 01/02/2024",
    "mm/dd/yy, 02/01/24",
    "%d/%m/%Y, 01/02/2024",
    "yyyyMMdd, 20240201",
    "DD-MON-YY, 01-FEB-24"
  })
  void obeysDateFormat(String format, String cell) {
    Result result = column(",", cell, "date_format", format);
    assertThat(result.column(0)).containsExactly(date("2024-02-01"));
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "dd/MM/yyyy, 01/02/2024 15:04",
    "MM/dd/yy h:mm a, 2/1/24 3:04 PM",
    "YYYYMMDD HH24:MI:SS, 20240201 15:04:00",
    "yyyyMMdd'T'HHmmssX, 20240201T160400+0100",
    "%d.%m.%y %H.%M.%S.%f, 01.02.24 15.04.00.000"
  })
  void obeysDateFormatWithATime(String format, String cell) {
    assertThat(column(",", cell, "date_format", format).column(0))
        .containsExactly(timestamp("2024-02-01T15:04"));
  }

  @Test
  void warnsOfADateFormatThatFitsNothing() {
    assertThat(column(",", "31/01/2024", "date_format", "MDY").warnings())
        .containsExactly(
            "column \"v\" stays text: it holds dates with the day first, but the options ask for"
                + " the month first",
            "no column has dates that all follow date_format");
  }

  @Test
  void readsWkt() {
    Result result =
        column(",", "POINT (1.5 2)|SRID=4326;point(3 4)|LINESTRING (0 0, 1 1)|POINT EMPTY");
    assertThat(result.columns()).isEqualTo("v GEOMETRY");
    assertThat(result.column(0))
        .map(Object::toString)
        .containsExactly("POINT (1.5 2)", "POINT (3 4)", "LINESTRING (0 0, 1 1)", "POINT EMPTY");
    assertStaysText(
        column(",", "POINT (1 2)|POINT (1 2) or so"),
        "it holds geometries, except on line 4 ('POINT (1 2) or so')");
  }

  @Test
  void scansDoublesExactlyAsTheJdkDoes() {
    Random random = new Random(7);
    NumberScanner scanner = new NumberScanner();
    for (int i = 0; i < 50_000; i++) {
      BigDecimal number =
          new BigDecimal(new BigInteger(1 + random.nextInt(80), random), random.nextInt(60) - 25);
      String text = (i % 2 == 0 ? "-" : "") + (i % 3 == 0 ? number : number.toPlainString());
      assertThat(scanner.scan(CellChars.of(text), '.')).as(text).isTrue();
      assertThat(scanner.toDouble()).as(text).isEqualTo(Double.parseDouble(text));
    }
  }

  /** Slashes keep a date from the short cut that hyphens take, and mean the same. */
  @Test
  void readsIsoDatesAsItDoesOthers() {
    Random random = new Random(5);
    for (int i = 0; i < 400; i++) {
      char[] cell = (i % 3 == 0 ? "2024-02-29" : "1900-12-28 23:50:50").toCharArray();
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(cell.length);
        cell[at] = cell[at] == '-' ? '-' : "0123469 T:x".charAt(random.nextInt(11));
      }
      String iso = new String(cell);
      Result slashed = read("d\n" + iso.replace('-', '/'), "format", "tsv");
      Object value = slashed.columns().equals("d VARCHAR") ? iso.strip() : slashed.column(0).get(0);
      assertThat(read("d\n" + iso, "format", "tsv").column(0)).as(iso).containsExactly(value);
    }
  }

  /** A true minus sign keeps a number from the short cut that a hyphen takes. */
  @Test
  void readsPlainNumbersAsItDoesOthers() {
    Random random = new Random(6);
    for (int i = 0; i < 400; i++) {
      StringBuilder digits = new StringBuilder();
      random.ints(1 + random.nextInt(i % 2 == 0 ? 6 : 20), 0, 10).forEach(digits::append);
      for (int marks = random.nextInt(3); marks > 0; marks--) {
        digits.insert(random.nextInt(digits.length() + 1), "..,,e".charAt(random.nextInt(5)));
      }
      Result plain = read("n\n-" + digits, "format", "tsv");
      Result other = read("n\n−" + digits, "format", "tsv");
      assertThat(List.of(plain.columns(), plain.rows(), plain.warnings()).toString())
          .isEqualTo(
              List.of(other.columns(), other.rows(), other.warnings())
                  .toString()
                  .replace('−', '-'));
    }
  }
}
