package org.vicinity.formats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFormatsTest extends FileFixture {
  private static final String MATRIX = "%%MatrixMarket matrix coordinate ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Directed graph: toy\r\n# Nodes: 3 Edges: 2\r\n# FromNodeId\tToNodeId\r\n0\t1\r\n1\t200\r\n",
        "0 1\n1 200\n",
        "# my graph\n0 1\n# more\n1\t200\n",
        "% sym unweighted\n0 1\n1 200\n",
        "c colouring\np edge 200 2\ne 0 1\ne 1 200\n",
        "p tw 200 2\n0 1\n1 200\n",
        MATRIX + "pattern general\n200 200 2\n0 1\n1 200\n"
      })
  void readsUnweightedEdges(String text) {
    Result result = read(text);
    assertThat(result.columns()).isEqualTo("src BIGINT, dst BIGINT");
    assertThat(result.rows()).containsExactly(row(0L, 1L), row(1L, 200L));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void neverCallsAThirdSnapColumnAWeight() {
    assertThat(read("# FromNodeId   ToNodeId\tSign\n1\t2\t-1\n").names())
        .containsExactly("src", "dst", "Sign");
    assertThat(read("1 2 1082040961\n", "format", "snap").names())
        .containsExactly("src", "dst", "column3");
  }

  @Test
  void readsNamedNodesWhenToldItIsAnEdgeList() {
    assertThat(read("a b\na c\n", "format", "snap").rows())
        .containsExactly(row("a", "b"), row("a", "c"));
    assertThat(refusal("1 2\n2 3\n3\n")).startsWith("line 3 lacks an end of its edge");
  }

  @Test
  void leavesOtherPairsOfNumbersUnnamed() {
    assertThat(read("# x y\n1 2\n3 4\n").names()).containsExactly("x", "y");
    assertThat(read("1.5 2\n3 4\n").names()).containsExactly("column1", "column2");
  }

  @Test
  void readsDimacs() {
    Result arcs = read("c a \"road\nc\np sp 3 2\nc arcs\na 1 2 535\n\na 3 1 7\n");
    assertThat(arcs.columns()).isEqualTo("src BIGINT, dst BIGINT, weight BIGINT");
    assertThat(arcs.rows()).containsExactly(row(1L, 2L, 535L), row(3L, 1L, 7L));
    assertThat(arcs.found("edges")).isEqualTo("directed");

    Result positions = read("p aux sp co 1\nv 1 -73530767 41085396\n");
    assertThat(positions.names()).containsExactly("id", "x", "y");
    assertThat(positions.rows()).containsExactly(row(1L, -73530767L, 41085396L));
  }

  @Test
  void readsMatrixMarketEntriesAsListed() {
    Result result = read(MATRIX + "real symmetric\n% note\n3 3 2\n2 1 .5\n3 2 1.234\n");
    assertThat(result.columns()).isEqualTo("src BIGINT, dst BIGINT, weight DOUBLE");
    assertThat(result.rows()).containsExactly(row(2L, 1L, 0.5), row(3L, 2L, 1.234));
    assertThat(result.found("edges")).startsWith("undirected");
    assertThat(read(MATRIX + "pattern general\n1 2 1\n1 2\n").warnings())
        .singleElement()
        .asString()
        .contains("not square");
  }

  @Test
  void holdsAFileToWhatItDeclares() {
    assertThat(refusal("p sp 3 2\na 1 2 5\n"))
        .startsWith("line 1 declares 2 entries, but 1 follow");
    assertThat(refusal("p sp 3 1\na 1 4 5\n"))
        .startsWith("line 2 has '4' for a node, which must be a number up to 3");
    assertThat(refusal("p sp 3 1\na 1 2\n"))
        .startsWith("line 2 is not of the form 'a src dst weight'");
    assertThat(refusal("p sp 3 1\na 1 2 1,500\n")).startsWith("line 2 has '1,500' for weight");
    assertThat(refusal("%%MatrixMarket matrix array real general\n1 1\n5\n"))
        .startsWith("line 1 must be '%%MatrixMarket matrix coordinate'");
    assertThat(read("p sp 3 3\na 1 2 x\na 1 2 5\n", "on_bad_row", "skip").warnings())
        .containsExactly("skipped 1 bad row, at line 2", "line 1 declares 3 entries, but 2 follow");
  }
}
