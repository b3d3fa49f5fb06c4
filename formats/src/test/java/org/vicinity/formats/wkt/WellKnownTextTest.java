package org.vicinity.formats.wkt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

class WellKnownTextTest {
  /** Each expected value is the geometry's SRID, or nothing where the text is refused. */
  @ParameterizedTest
  @CsvSource({
    "POINT (1 2), 0, 0, 0",
    "point empty, 0, 0, 0",
    "SRID=4326;POINT (1 2), 4326, , 4326",
    "SRID=-1;POINT (1 2), , , -1",
    "SRID=x;POINT (1 2), , , ",
    "POINT (1 2) and more, 0, 0, ",
    "POINT (1), , , ",
    "'POLYGON ((0 0, 1 0, 0 1))', , , ",
    "'', , , "
  })
  void eachWayOfReadingTakesWhatItSays(String text, Integer read, Integer plain, Integer whole) {
    assertThat(WellKnownText.read(text).map(Geometry::getSRID).orElse(null)).isEqualTo(read);
    assertThat(WellKnownText.readPlain(text).map(Geometry::getSRID).orElse(null)).isEqualTo(plain);
    assertThat(WellKnownText.readWhole(text).map(Geometry::getSRID).orElse(null)).isEqualTo(whole);
  }

  @Test
  void writesEveryDigit() {
    String text = "POINT (0.12345678901234566 0.00000000000000000001)";
    assertThat(WellKnownText.read(text).map(WellKnownText::write)).hasValue(text);
  }
}
