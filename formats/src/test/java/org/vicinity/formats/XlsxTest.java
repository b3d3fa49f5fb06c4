package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.formats.Xlsx.cells;
import static org.vicinity.formats.Xlsx.number;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class XlsxTest extends FileFixture {
  private Object valueOf(String cell) {
    return read(new Xlsx().data(cells("v"), cells(cell)).bytes()).column(0).get(0);
  }

  @Test
  void readsEachKindOfCell() {
    assertThat(valueOf(number("41.899999999999999", 0))).isEqualTo(41.9);
    assertThat(valueOf(number("-9007199254740993", 0))).isEqualTo(-9007199254740993L);
    assertThat(valueOf(number("45322", 1))).isEqualTo(date("2024-01-31"));
    assertThat(valueOf(number("1", 1))).isEqualTo(date("1900-01-01"));
    assertThat(valueOf(number("45322.4305555556", 2))).isEqualTo(timestamp("2024-01-31T10:20"));
    assertThat(valueOf(number("0.75", 3))).isEqualTo(18 * 3_600_000);
    assertThat(valueOf(number("2134", 4))).isEqualTo("02134");
    assertThat(valueOf(number("2.5", 5))).isEqualTo(2.5);
    assertThat(valueOf("<c t='b'><v>1</v></c>")).isEqualTo(true);
    assertThat(valueOf("<c><f>1+2</f><v>3</v></c>")).isEqualTo(3L);
    assertThat(valueOf("<c><f>1+2</f></c>")).isEqualTo("#UNCALCULATED");
    assertThat(valueOf("<c t='e'><v>#DIV/0!</v></c>")).isEqualTo("#DIV/0!");
    assertThat(valueOf("12,5")).isEqualTo(12.5);
    assertThat(valueOf("007")).isEqualTo("007");
  }

  @Test
  void readsStoredNumbersAlikeUnderAnyDecimalMark() {
    byte[] bytes = new Xlsx().data(cells("v"), cells(number("1.234", 0)), cells("2,5")).bytes();
    assertThat(read(bytes, "decimal_mark", ",").column(0)).containsExactly(1.234, 2.5);
  }

  @Test
  void countsDaysFrom1904WhereTheWorkbookDoes() {
    byte[] bytes = new Xlsx().startingIn1904().data(cells("v"), cells(number("1", 1))).bytes();
    assertThat(read(bytes).column(0)).containsExactly(date("1904-01-02"));
  }

  @Test
  void joinsSharedStringsWithoutPhoneticGuides() {
    Xlsx workbook =
        new Xlsx()
            .strings(
                "<si><t>name</t></si><si><r><t>A &amp; </t></r><r><t>B_x000D_C</t></r></si>"
                    + "<si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>")
            .data(
                IntStream.range(0, 3)
                    .mapToObj(i -> cells("<c t='s'><v>" + i + "</v></c>"))
                    .toArray(String[]::new));
    assertThat(read(workbook.bytes()).column(0)).containsExactly("A & B\rC", "東京");
  }

  @Test
  void findsATableBelowATitleAndBesideAMargin() {
    String margin = "<c/>";
    Result result =
        read(
            new Xlsx()
                .data(
                    cells(margin, "Stations"),
                    "<row r='3'/>",
                    cells(margin, "id", "name", "lat"),
                    "<row r='7'><c r='B7'><v>1</v></c><c r='D7'><v>4.5</v></c></row>",
                    cells(margin, number("2", 0), "Bo"))
                .bytes());
    assertThat(result.columns()).isEqualTo("id BIGINT, name VARCHAR, lat DOUBLE");
    assertThat(result.rows()).containsExactly(row(1L, null, 4.5), row(2L, "Bo", null));
    assertThat(result.found("header")).isEqualTo("row 4");
  }

  @Test
  void passesOverHiddenSheetsAndCovers() {
    Result result =
        read(
            new Xlsx()
                .sheet("Lists", "hidden", cells("x", "y"))
                .sheet("About", "visible", cells("Read me"))
                .data(cells("a", "b"), cells("1", "2"))
                .bytes());
    assertThat(result.rows()).containsExactly(row(1L, 2L));
    assertThat(result.warnings()).containsExactly("of its 2 sheets, only 'Data' was read");
  }

  @Test
  void resolvesNoEntity() {
    Map<String, String> parts = new Xlsx().data(cells("v"), cells("&note;")).parts();
    String note = write("note.txt", "private".getBytes(UTF_8)).toUri().toString();
    parts.compute(
        "xl/worksheets/Data.xml",
        (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY note SYSTEM '" + note + "'>]>" + xml);
    assertThat(refusal(Xlsx.zip(parts))).startsWith("the workbook is damaged");
  }

  @Test
  void refusesOtherArchives() {
    assertThat(refusal(Xlsx.zip(Map.of("a.csv", "a,b\n")))).startsWith("it is a zip archive");
    assertThat(refusal("a,b\n", "format", "xlsx")).isEqualTo("it is not an xlsx workbook");
  }
}
