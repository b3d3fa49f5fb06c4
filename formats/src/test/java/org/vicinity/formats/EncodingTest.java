package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest extends FileFixture {
  private static byte[] table(String names, String charset) {
    return ("id,name\n1," + names.replace("/", "\n1,") + "\n").getBytes(Charset.forName(charset));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithOrWithoutAMark(String charset) {
    List<String> marks = charset.startsWith("UTF-32") ? List.of("\uFEFF") : List.of("", "\uFEFF");
    for (String mark : marks) {
      Result result = read((mark + "id\tnäme\r\n1\t東京 😀\r\n").getBytes(Charset.forName(charset)));
      assertThat(result.names()).containsExactly("id", "näme");
      assertThat(result.rows()).containsExactly(row(1L, "東京 😀"));
      assertThat(result.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Zürich",
    "windows-1252, O’Brien",
    "windows-1252, São João/Ação/5 €/20°C/Straße/Þórshöfn",
    "Shift_JIS, 東京",
    "Shift_JIS, 新宿駅/ソウル/表参道",
    "windows-1250, Łódź/Wrocław/Białystok",
    "windows-1251, Москва/Самара/Нижний Новгород/Казань/Воронеж/Саратов",
    "windows-1253, Αθήνα/Πάτρα/Ηράκλειο/Λάρισα",
    "GBK, 北京市/上海市/广州市/深圳市/天津市/重庆市/中国人民银行",
    "EUC-KR, 서울특별시/부산광역시/대구광역시/인천광역시/경기도",
    "Big5, 台北市/高雄市/台中市/新竹縣/中山路"
  })
  void recognisesLegacyEncodingsAndSaysSo(String charset, String names) {
    Result result = read(table(names, charset));
    assertThat(result.column(1)).isEqualTo(List.of(names.split("/", -1)));
    assertThat(result.warnings()).singleElement().asString().contains("line 2", "set encoding");
  }

  @Test
  void noticesAFirstAccentThatComesLate() {
    Result result = read(table("plain/".repeat(50_000) + "Müller", "windows-1252"));
    assertThat(result.rows().get(50_000)).containsExactly(1L, "Müller");
    assertThat(result.warnings())
        .containsExactly(
            "it is not UTF-8, so it was read as windows-1252, which gives 'Müller' on line 50002."
                + " If that is wrong, set encoding");
  }

  @Test
  void refusesAMixtureOfEncodings() {
    byte[] mixed =
        (new String(table("Zoë", "UTF-8"), ISO_8859_1) + "2,Noël\n").getBytes(ISO_8859_1);
    assertThat(refusal(mixed)).startsWith("line 3 is not valid UTF-8").contains("encoding =>");
  }

  @Test
  void obeysTheOption() {
    Result result = read(table("Plzeň", "windows-1250"), "encoding", "cp1250");
    assertThat(result.column(1)).containsExactly("Plzeň");
    assertThat(result.warnings()).isEmpty();
    assertThat(read(table("é", "UTF-16LE"), "encoding", "utf-16").column(1)).containsExactly("é");
    assertThat(read(table("é", "ISO-8859-1"), "encoding", "latin-1").column(1))
        .containsExactly("é");
    assertThat(refusal(table("a/é", "ISO-8859-1"), "encoding", "utf-8-sig"))
        .startsWith("line 3 is not valid UTF-8");
  }
}
