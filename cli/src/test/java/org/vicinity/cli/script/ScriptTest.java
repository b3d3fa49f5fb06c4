package org.vicinity.cli.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.cli.script.Script.Entry;

class ScriptTest {
  private static List<Entry> entries(Script script) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Entry entry = script.next(); entry != null; entry = script.next()) {
      entries.add(entry);
    }
    return entries;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a ';' b",
        "a 'it''s;' b",
        "a \";\"\";'\" b",
        "a 'C:\\' b",
        "a E'\\';' b",
        "a e'x''\\';' b",
        "DATE'\\' b",
        "a -- it's;\n b",
        "a // it's;\r b",
        "a /* it's; * / */ b",
        "a /*/ ; */ b",
        "a '--' '/*' b",
        "a - -1 / 2"
      })
  void endsAStatementOnlyAtASemicolonOfItsOwn(String statement) throws IOException {
    assertThat(entries(Script.of("test", statement + "; z")))
        .extracting(Entry::sql)
        .containsExactly(statement, "z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void countsLinesAndDropsWhatIsNotAStatement(String lineEnd) throws IOException {
    String text = "-- title\n;; a; /* one\ntwo */ b '\n';\n\nc; -- end".replace("\n", lineEnd);

    assertThat(entries(Script.of("test", text)))
        .containsExactly(new Entry("a", 2), new Entry("b '" + lineEnd + "'", 3), new Entry("c", 6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsByTheByteOrderMark(String charset) throws IOException {
    byte[] bytes = "\uFEFFa 'é😀';".getBytes(Charset.forName(charset));

    assertThat(entries(Script.of("test", new ByteArrayInputStream(bytes))))
        .containsExactly(new Entry("a 'é😀'", 1));
  }

  @Test
  void namesTheLineThatIsNotUtf8() throws IOException {
    Script script = Script.of("x.sql", new ByteArrayInputStream("a;\nb 'é';".getBytes(ISO_8859_1)));

    assertThat(script.next()).isEqualTo(new Entry("a", 1));
    assertThatThrownBy(script::next).hasMessageStartingWith("Line 2 of x.sql is not UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"b", "b ';", "b \";", "/* b; c;"})
  void handsOnAnUnfinishedStatementWhole(String rest) throws IOException {
    assertThat(entries(Script.of("test", "a; " + rest)))
        .extracting(Entry::sql)
        .containsExactly("a", rest);
    assertThat(Script.of("test", "a; " + rest).endsWithinStatement()).isTrue();
    assertThat(Script.of("test", "a; -- " + rest).endsWithinStatement()).isFalse();
  }

  @Test
  void doesNotWaitForInputBeyondAStatement() throws IOException {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    InputStream pipe =
        new SequenceInputStream(new ByteArrayInputStream("a;".getBytes(UTF_8)), closed);

    assertThat(Script.of("test", pipe).next()).isEqualTo(new Entry("a", 1));
  }
}
