package org.vicinity.engine.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.engine.TestDatabase;

/**
 * Right values that Calcite alone does not give. ScalarSweepTest has many more, from PostgreSQL.
 */
class ScalarValuesTest {
  private static final TestDatabase db =
      new TestDatabase()
          .run(
              "CREATE TABLE t (d DATE, ts TIMESTAMP, s VARCHAR, x DOUBLE, nan DOUBLE, lowest INT, m DECIMAL(8, 2), b BOOLEAN)",
              "INSERT INTO t VALUES ('2024-01-31', '2024-03-02 10:30:15.5', 'café müller 42', 1.415, 'NaN', -2147483648, 0.25, TRUE)");

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ROUND(x::numeric, 2), '12.75'::numeric * 2 = 25.5, CAST(m AS DECIMAL) => 1.42 true 0.25
          x::numeric::text, (4.35e0 * 100)::numeric::text, ROUND(x::numeric * x::numeric * x::numeric * 1000) => '1.415' '435' 2833
          m || ' km', 0.000000025::text, 100e0::text, 1e-5::text, 1.5e15::text => '0.25 km' '0.000000025' '100' '1e-05' '1.5e+15'
          ROUND(2.567, 1), ROUND(m, 3), TRUNC(-2.567, 2), ROUND(nan), b::int, WIDTH_BUCKET(x, 0, 2, 4) => 2.6 0.250 -2.56 NaN 1 3
          nan = nan + 1, nan > x, NOT nan <= x, nan < 'Infinity', GREATEST(x, nan), LEAST(nan, x) => true true true false NaN 1.415
          d + INTERVAL '12' HOUR, d + INTERVAL '1' DAY * 1.5, ts + INTERVAL '1' HOUR / 8 => 2024-01-31 12:00:00 2024-02-01 12:00:00 2024-03-02 10:37:45.5
          d + INTERVAL '2 weeks', d + '1 month'::interval, d - INTERVAL '1 year 2 days 01:30' => 2024-02-14 2024-02-29 2023-01-28 22:30:00
          d + (3 || ' days')::interval, d + (2 || ' years')::interval, ts - INTERVAL '1 hour 30 minutes' => 2024-02-03 00:00:00 2026-01-31 2024-03-02 09:00:15.5
          d + 1, d - DATE '2023-12-31', EXTRACT(EPOCH FROM ts - d) / 2, TIMESTAMPDIFF(HOUR, d, ts) => 2024-02-01 31 1358107.75 754
          AGE(ts, d), EXTRACT(MONTH FROM AGE(ts, d)), ts::text, ts::timestamp(0) => '1 mon 2 days 10:30:15.5' 1 '2024-03-02 10:30:15.5' 2024-03-02 10:30:15
          DATE_TRUNC('week', d), DATE_TRUNC('decade', ts), DATE_BIN('15 minutes', ts, d), DATE(ts) => 2024-01-29 2020-01-01 00:00:00 2024-03-02 10:30:00 2024-03-02
          TIMESTAMP '2024-01-31', '2024/1/5 9:30 PM'::timestamp, TO_TIMESTAMP(86400.5) => 2024-01-31 00:00:00 2024-01-05 21:30:00 1970-01-02 00:00:00.5
          TO_DATE('2019-06-15', 'yyyy-MM-dd'), TO_TIMESTAMP('5 jun 19 1:02 pm', 'dd Mon yy hh:mi am') => 2019-06-15 2019-06-05 13:02:00
          TO_CHAR(ts, 'yyyy-mm-dd hh24:mi'), TO_CHAR(d, 'FMDay, FMDDth "of" Mon') => '2024-03-02 10:30' 'Wednesday, 31st of Jan'
          TO_CHAR(1234.5, 'FM9,990.00'), TO_CHAR(-m, '999.9'), TO_CHAR(1000, '99') => '1,234.50' '   -.3' ' ##'
          s::varchar(1) = s::varchar(20), COALESCE(NULL::decimal(38, 2), 0.125), m::decimal(38, 2) = 0.251 => false 0.125 false
          '-12.50'::numeric, '123456789012345678901234567890'::numeric > 0, JSON_OBJECT('on': d) => -12.50 true '{"on":"2024-01-31"}'
          0.1::real::double > 0.1, 0.1::real::text => true '0.1'
          INITCAP(s), UPPER(s), s ILIKE 'CAFÉ%', 'a\\b' LIKE 'a\\_' ESCAPE '', E'a\\nb' LIKE 'a_b' => 'Café Müller 42' 'CAFÉ MÜLLER 42' true true true
          s ~ '^caf', s ~* 'MÜL+', s !~ '[[:digit:]]$', s !~* 'X', SUBSTRING(s FROM '[0-9]+'), SUBSTRING(s FROM 'é (.)') => true true false true '42' 'm'
          LENGTH('a😀'), LEFT('😀ab', -1), LPAD('7', 3, '😀'), STRPOS('😀a', 'a'), BTRIM('xax', 'x') => 2 '😀a' '😀😀7' 2 'a'
          STRING_TO_ARRAY('a.b.', '.'), CONCAT(m, m), REGEXP_REPLACE('a1', '(\\d)', '$\\1') => [a, b, ] '0.250.25' 'a$1'
          CASE WHEN b THEN 'a' ELSE 'bbb' END || '|', (SELECT MIN(v || '|') FROM (VALUES 'a', 'bbb') u (v)) => 'a|' 'a|'
          """)
  void values(String expressions, String row) {
    assertThat(db.lines("SELECT " + expressions + " FROM t")).containsExactly(row);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ABS(lowest) => out of range
          lowest * lowest + 0.5 => out of range
          nan::int => out of range
          nan::numeric => NaN cannot be cast to DECIMAL(38, 12)
          '1d'::double => '1d' cannot be cast to DOUBLE
          '2023-02-29'::date => '2023-02-29' cannot be cast to DATE
          d + 3000000 => its year must be from 1 to 9999
          TO_DATE('2019-02-30', 'yyyy-mm-dd') => does not fit the pattern 'yyyy-mm-dd'
          TO_DATE('2019-06', 'YYYY-MM-DD') => there is no DD at character 8
          TO_TIMESTAMP('2019-06-15 10:05', 'yyyy-MM-dd HH:mm') => Minutes are MI
          INTERVAL '5 parsecs' => '5 parsecs' is not an interval
          d + INTERVAL '1' MONTH * x => cannot be 1.415 months
          DATE_TRUNC('fortnight', d) => Argument 1 of DATE_TRUNC must be a unit
          """)
  void errors(String expression, String message) {
    assertThat(db.error("SELECT " + expression + " FROM t")).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          10 ^ 2 => POWER => BITXOR(10, 2)
          EXTRACT(DOW FROM d) => ISODOW => DAYOFWEEK(d)
          EXTRACT(MINUTE FROM ts) / 60 => 60.0 => EXTRACT(MINUTE FROM ts) / 60.0
          x::decimal(5, 2) => ROUND => ROUND(x, 2)::decimal(5, 2) + m::decimal(9, 4) + x::numeric
          TO_CHAR(ts, 'HH:mm') => MI => TO_CHAR(ts, 'yyyy-mm HH:mi')
          s LIKE 'a\\_b' => ESCAPE => s LIKE 'a\\_b' ESCAPE '\\'
          """)
  void theOtherMeaningIsNamed(String doubtful, String advice, String plain) {
    db.rows("SELECT " + doubtful + " FROM t");
    assertThat(db.warnings()).singleElement().asString().contains(advice);
    db.rows("SELECT " + plain + " FROM t");
    assertThat(db.warnings()).isEmpty();
  }

  @Test
  void ourFunctionsCanBeGroupedAndTakeParameters() {
    assertThat(
            db.lines(
                "SELECT d + 1, LEFT(s, 4), COUNT(*) FROM t WHERE d + ? > d AND LEFT(s, ?) = 'ca' GROUP BY d + 1, LEFT(s, 4) ORDER BY d + 1",
                1,
                2))
        .containsExactly("2024-02-01 'café' 1");
  }

  @Test
  void concatCompilesInCalcitesOwnOperators() {
    assertThat(db.lines("SELECT CONCAT(a.s, a.s), CONCAT(b.s) FROM t a FULL JOIN t b ON a.x < b.x"))
        .containsExactlyInAnyOrder("'café müller 42café müller 42' ''", "'' 'café müller 42'");
  }

  @Test
  void aFilterThatIsNeverTrueCompiles() {
    assertThat(db.value("SELECT COUNT(*) FROM t WHERE (lowest + NULL) / lowest IS NOT NULL"))
        .isEqualTo(0L);
  }

  @Test
  void aScanKeepsNanAboveEveryBound() {
    db.run(
        "CREATE TABLE many AS SELECT CASE WHEN n = 7 THEN nan ELSE n END AS v FROM t, (SELECT ROW_NUMBER() OVER () AS n FROM UNNEST(STRING_TO_ARRAY(REPEAT('a', 20000), NULL)))");
    assertThat(db.value("SELECT COUNT(*) FROM many WHERE v > 1e6")).isEqualTo(1L);
    assertThat(db.value("SELECT COUNT(*) FROM many WHERE v = 'NaN'")).isEqualTo(1L);
    assertThat(db.value("SELECT COUNT(*) FROM many WHERE v < 'NaN'")).isEqualTo(19_999L);
  }
}
