package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest extends FileFixture {
  private static final String COLUMNS = "id BIGINT, name VARCHAR, lat DOUBLE";
  private static final List<List<Object>> ROWS = List.of(row(1L, "Ann", 4.5), row(2L, "Bo", -3.25));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,name,lat\n1,Ann,4.5\n2,Bo,-3.25\n",
        "id,name,lat\r\n1,Ann,4.5\r\n2,Bo,-3.25",
        "id,name,lat\r1,Ann,4.5\r2,Bo,-3.25\r",
        "id,name,lat\r\r\n1,Ann,4.5\n2,Bo,-3.25\r\n\u001A",
        "id;name;lat\n1;Ann;4,5\n2;Bo;-3,25\n",
        "id\tname\tlat\n1\tAnn\t4.5\n2\tBo\t-3.25\n",
        "id|name|lat\n1|Ann|4.5\n2|Bo|-3.25\n",
        " id  name    lat\n  1  Ann    4.5\n  2 \tBo   -3.25 \n",
        "id name lat\n1 Ann 4,5\n2 Bo -3,25\n",
        "sep=:\nid:name:lat\n1:Ann:4.5\n2:Bo:-3.25\n",
        "\"id\",\"name\",\"lat\"\n\"1\",\"Ann\",\"4.5\"\n\"2\",\"Bo\",\"-3.25\"",
        " id , name , lat \n1, \"Ann\" , 4.5\n2,\u00A0Bo, -3.25\n",
        "\n\nid,name,lat\n\n1,Ann,4.5\n   \n,,\n2,Bo,-3.25\n,,\n\n",
        "id,name,lat,,\n1,Ann,4.5,,\n2,Bo,-3.25,,\n",
        "id,name,lat\n1,Ann,4.5,\n2,Bo,-3.25,\n",
        ",id,name,lat\n,1,Ann,4.5\n,2,Bo,-3.25\n",
        "# made by \"us\n# one, two, three\nid,name,lat\n1,Ann,4.5\n2,Bo,-3.25\n",
        "#id,name,lat\n1,Ann,4.5\n2,Bo,-3.25\n",
        "# survey\n# id name lat\n1 Ann 4.5\n2 Bo -3.25\n"
      })
  void readsEveryDialectAlike(String text) {
    Result result = read(text);
    assertThat(result.columns()).isEqualTo(COLUMNS);
    assertThat(result.rows()).isEqualTo(ROWS);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Stations\n",
        "Stations, by name; all of them\n\n",
        "Stations,,\n,,\n",
        "Exported,2024-05-01\nRows,2\n\n",
        "Who,,Where\n"
      })
  void skipsTitlesAndSaysSo(String title) {
    Result result = read(title + "id,name,lat\n1,Ann,4.5\n2,Bo,-3.25\n");
    assertThat(result.columns()).isEqualTo(COLUMNS);
    assertThat(result.rows()).isEqualTo(ROWS);
    assertThat(result.warnings()).singleElement().asString().contains("title", "skip_rows");
  }

  @Test
  void skipsTitlesAboveSpacedColumnsAndAboveYears() {
    assertThat(read("A list of all stations\nid name lat\n1 Ann 4.5\n2 Bo -3.25\n").rows())
        .isEqualTo(ROWS);
    assertThat(read("Source,Census\n\nland,2019,2020\nPeru,5,6\nChad,7,8\n").names())
        .containsExactly("land", "2019", "2020");
  }

  @Test
  void reportsWhatItFound() {
    byte[] text = "\uFEFF# note\nid;name\n1;Ann\n".getBytes(UTF_8);
    assertThat(read(gzip(text)).file().findings())
        .containsExactly(
            Map.entry("format", "delimited text, gzipped"),
            Map.entry("encoding", "UTF-8 with a byte-order mark"),
            Map.entry("separator", "semicolon"),
            Map.entry("header", "line 2"),
            Map.entry("skipped lines", "1"));
  }

  @Test
  void makesNamesUniqueAndLeavesThemText() {
    Result result = read("a,A,,a_2,\"two\nlines\",\"x\"\"; DROP\",column3\n1,2,3,4,5,6,7\n");
    assertThat(result.names())
        .containsExactly("a", "A_3", "column3_2", "a_2", "two lines", "x\"; DROP", "column3");
  }

  @Test
  void keepsTheFirstRowOfAFileWithNoHeader() {
    Result result = read("1;Ann;4,5\n2;Bo;-3,25\n");
    assertThat(result.names()).containsExactly("column1", "column2", "column3");
    assertThat(result.rows()).isEqualTo(ROWS);
  }

  @Test
  void doubtsAHeaderThatLooksLikeData() {
    assertThat(read("Ann,NA\nBo,5\n").warnings())
        .containsExactly(
            "took line 1 for the header, though it looks like data. Set header => TRUE or FALSE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ann,Rome\nBo,Oslo\nCy,Rome\n", "# name,city\nAnn,Rome\nBo,Oslo\n"})
  void doubtsAHeaderAboveTextWhereThereIsASign(String text) {
    assertThat(read(text).warnings()).singleElement().asString().contains("looks like data");
  }

  @Test
  void readsRowNamesAsRWritesThem() {
    Result result = read("\"x\" \"y\"\n\"a\" 1.5 2\n\"b\" 3 4\n");
    assertThat(result.columns()).isEqualTo("column1 VARCHAR, x DOUBLE, y BIGINT");
    assertThat(result.rows()).containsExactly(row("a", 1.5, 2L), row("b", 3.0, 4L));
  }

  @Test
  void obeysOptions() {
    assertThat(read("a,b\nc,d\n", "header", false).rows()).hasSize(2);
    assertThat(read("1,2\n3,4\n", "header", true).names()).containsExactly("1", "2");
    assertThat(read("\"x\nx,y\na,b\n1,2\n", "skip_rows", 2L).names()).containsExactly("a", "b");
    assertThat(read("a::b\n1,5::2\n", "delimiter", "::").rows()).containsExactly(row(1.5, 2L));
    assertThat(read("a\tb,c\n1\t2,3\n", "delimiter", "\\t").names()).containsExactly("a", "b,c");
    assertThat(read("a,b\n1,2\n", "format", "TSV").names()).containsExactly("a,b");
    assertThat(refusal("a\n1\n", "skip_rows", 9L)).isEqualTo("it has no rows after skip_rows => 9");
  }

  @Test
  void keepsWhatIsInQuotes() {
    assertThat(read("id,note\n1,\" a,\r\n\"\"b\"\"\n\n# c \"\n2,6\" pipe\n").column(1))
        .containsExactly(" a,\r\n\"b\"\n\n# c ", "6\" pipe");
  }

  @Test
  void leavesTheSpacesInOneColumnOfText() {
    assertThat(read("street address\n12 Main St\n14 Oak Ave\n").column(0))
        .containsExactly("12 Main St", "14 Oak Ave");
    assertThat(read("2024-01-02 10:00\n2024-01-03 11:00\n").columns())
        .isEqualTo("column1 TIMESTAMP");
  }

  @Test
  void tellsCommentsFromCellsThatStartWithAHash() {
    Result result = read("colour,n\n#F00,1\n#remark\n# another, remark\n#0F0,2\n");
    assertThat(result.column(0)).containsExactly("#F00", "#0F0");
    assertThat(result.warnings())
        .containsExactly("skipped lines 3, 4 as a comment, for starting with '#'");
    assertThat(read("#F00,1\n#0F0,2\n").rows()).containsExactly(row("#F00", 1L), row("#0F0", 2L));
    assertThat(read("#F00,1\nred,2\n").rows()).hasSize(2);
    assertThat(read("#,name\n1,Ann\n").names()).containsExactly("#", "name");
    assertThat(read("% share,name\n1,Ann\n").names()).containsExactly("% share", "name");
    assertThat(read("# of cases,name\n1,Ann\n").names()).containsExactly("# of cases", "name");
  }

  @Test
  void refusesARowWithTooManyCellsByItsLine() {
    String text = "id,name,\n1,\"A\nB\",\n2,Doe, Jo,\n3,C,\n";
    assertThat(refusal(text))
        .isEqualTo(
            "line 4 has 4 cells, but the header has 3. Quote any cell that holds the delimiter, or"
                + " leave such rows out with on_bad_row => 'skip'");
    Result result = read(text, "on_bad_row", "skip");
    assertThat(result.rows()).containsExactly(row(1L, "A\nB"), row(3L, "C"));
    assertThat(result.warnings()).containsExactly("skipped 1 bad row, at line 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"name,lat\nAnn,4,5\nBo,3,25\n", "a,b\nx,y,z\nu,v,w\nr,s,t\n"})
  void neverTakesAShortHeaderForATitle(String text) {
    assertThat(refusal(text)).startsWith("line 2 has 3 cells, but the header has 2");
  }

  @Test
  void warnsOfRowsThatMayNotBeWhatTheySeem() {
    Result cutShort = read("a,b\n1,2\n3");
    assertThat(cutShort.rows()).containsExactly(row(1L, 2L), row(3L, null));
    assertThat(cutShort.warnings())
        .containsExactly("cells are missing at the end of line 3, and were read as NULL");
    assertThat(read("a,b,\nx,y,\nx,y,z\nx,y,\n").warnings())
        .singleElement()
        .asString()
        .contains("line 3", "shifted");
    assertThat(read("name,n\nAnn,1\nBo,2\nTotal,3\n").warnings())
        .containsExactly("line 4 looks like a row of totals, but was read as data");
  }

  @Test
  void refusesBrokenQuotesRatherThanSwallowRows() {
    assertThat(refusal("a,b\n1,x\n2,\"y\n3,z\n"))
        .startsWith("line 3 opens a quote that is never closed");
    assertThat(refusal("a,b\n1,\"x\n2,\"y\"\n", "on_bad_row", "skip"))
        .startsWith("line 2 has a quoted cell that goes on after its closing quote");
  }

  @Test
  void readsTabsWithoutQuoting() {
    Result result = read("id\tname\n1\t\"Old\" Mill\n2\t\"Open\n3\tPlain\n");
    assertThat(result.column(1)).containsExactly("\"Old\" Mill", "\"Open", "Plain");
    assertThat(result.warnings()).singleElement().asString().contains("kept as text");
  }

  @Test
  void readsAHeaderWithNoRows() {
    assertThat(read("a;b\n").columns()).isEqualTo("a VARCHAR, b VARCHAR");
  }

  @Test
  void skipsTheEndOfAMarkdownCodeBlock() {
    Result result = read("```csv\nid,x\n1,2.5\n2,3.5\n```\n");
    assertThat(result.rows()).containsExactly(row(1L, 2.5), row(2L, 3.5));
    assertThat(result.warnings()).contains("skipped line 5 as the fence of a Markdown code block");
    assertThat(read("mark,n\n```,1\n").rows()).containsExactly(row("```", 1L));
    assertThat(read("mark\na\n```\n").column(0)).containsExactly("a", "```");
  }
}
