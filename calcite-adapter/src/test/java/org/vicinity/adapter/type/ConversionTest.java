package org.vicinity.adapter.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.storage.Column;

class ConversionTest {
  private static Column column(SqlTypeName type) {
    return Columns.of("c", type, true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' 12 '                     | SMALLINT  | 12
          2.5                        | INTEGER   | 3
          -9223372036854775808       | BIGINT    | -9223372036854775808
          1e-3                       | DOUBLE    | 0.001
          -Infinity                  | DOUBLE    | -Infinity
          T                          | BOOLEAN   | true
          2024-02-29 23:59:59        | DATE      | 2024-02-29
          1969-12-31 23:59:59.5      | TIMESTAMP | 1969-12-31 23:59:59.5
          2024-01-01T01:00:00+02:00  | TIMESTAMP | 2023-12-31 23:00:00
          07:08                      | TIME      | 07:08:00
          SRID=4326;POINT (1e-20 0.30000000000000004) | GEOMETRY | POINT (0.00000000000000000001 0.30000000000000004)
          """)
  void textIsReadAsTheColumnsType(String text, SqlTypeName type, String expected) {
    assertThat(Values.text(Values.external(Conversion.assign(text, column(type), "Column"), type)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "128, TINYINT",
    "9223372036854775808, BIGINT",
    "1e999999999, INTEGER",
    "1e39, REAL",
    "1d, DOUBLE",
    "maybe, BOOLEAN",
    "2023-02-29, DATE",
    "POINT (1), GEOMETRY",
    "'', GEOMETRY"
  })
  void whatDoesNotFitIsRefusedByName(String text, SqlTypeName type) {
    assertThatThrownBy(() -> Conversion.assign(text, column(type), "Column"))
        .hasMessage("Column c is %s, and cannot hold '%s'", type, text);
  }

  @Test
  void anExactConversionRoundsNothing() {
    assertThat(Conversion.exactly(2.0, column(SqlTypeName.INTEGER))).contains(2);
    assertThat(Conversion.exactly(2.5, column(SqlTypeName.INTEGER))).isEmpty();
    assertThat(Conversion.exactly(Double.NaN, column(SqlTypeName.INTEGER))).isEmpty();
    assertThat(Conversion.exactly(0.1, column(SqlTypeName.REAL))).isEmpty();
    assertThat(Conversion.exactly(LocalDateTime.of(2024, 1, 1, 0, 1), column(SqlTypeName.DATE)))
        .isEmpty();
  }
}
