package org.vicinity.udf.colocation;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.IdOrder;

/** The points of some features at the locations that take part, by feature and then id. */
final class Members extends LazyIterator<Member> {
  private final Iterator<Feature> features;
  private final LocationSet takingPart;
  private final IdOrder order;
  private SortedPoints points;

  Members(Dataset dataset, Pattern pattern, LocationSet takingPart) {
    this.features = List.of(dataset.features(pattern)).iterator();
    this.takingPart = takingPart;
    this.order = dataset.idOrder();
    this.points = new SortedPoints(features.next(), takingPart, order);
  }

  @Override
  @Nullable Member find() {
    while (!points.next()) {
      if (!features.hasNext()) {
        return null;
      }
      points = new SortedPoints(features.next(), takingPart, order);
    }
    return points.member();
  }
}
