package org.vicinity.udf.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class MetricTest {
  @Test
  void aQuarterTurnIsAQuarterOfTheCircumference() {
    double quarter = Math.PI / 2 * 6_371_008.8;
    assertThat(Metric.SPHERE.distance(0, 0, 0, 90)).isCloseTo(quarter, within(1e-6));
    assertThat(Metric.SPHERE.distance(135, 0, -135, 0)).isCloseTo(quarter, within(1e-6));
  }

  @Test
  void spellingsOfOneLocationAreZeroApart() {
    assertThat(Metric.SPHERE.distance(180, 12, -180, 12)).isZero();
    assertThat(Metric.SPHERE.distance(-33, 90, 71, 90)).isZero();
  }

  @Test
  void tinyPlanarDistancesDoNotUnderflow() {
    assertThat(Metric.PLANE.distance(0, 0, 3e-200, 4e-200))
        .isCloseTo(5e-200, withinPercentage(1e-9));
  }

  @Test
  void swappingThePointsChangesNoBit() {
    for (int seed = 0; seed < 500; seed++) {
      Points points = RandomPoints.of(new Random(seed), 2);
      assertThat(points.distance(0, 1)).isEqualTo(points.distance(1, 0));
    }
  }

  @Test
  void faultsNameTheCoordinate() {
    assertThat(Metric.SPHERE.fault(34.3, -114.5))
        .contains(
            "latitude -114.5, which is outside -90 to 90;"
                + " the longitude and latitude columns may be swapped");
    assertThat(Metric.PLANE.fault(Double.NaN, 1)).contains("x NaN, which is not a finite number");
    assertThat(Metric.PLANE.fault(500, 500)).isEmpty();
  }
}
