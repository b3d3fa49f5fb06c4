package org.vicinity.adapter.index;

import java.util.OptionalLong;
import org.vicinity.udf.IdOrder;

/** Watches whether points come oldest first, as they do in a table that is only appended to. */
final class OrderCheck {
  private final IdOrder idOrder;
  private boolean holds = true;
  private boolean started;
  private long lastKey;
  private long lastId;

  OrderCheck(IdOrder idOrder) {
    this.idOrder = idOrder;
  }

  void add(PointRow point) {
    OptionalLong key = OrderKeys.of(point);
    holds =
        holds
            && key.isPresent()
            && (!started
                || lastKey < key.getAsLong()
                || (lastKey == key.getAsLong() && idOrder.compare(lastId, point.id()) < 0));
    started = true;
    lastKey = key.orElse(0);
    lastId = point.id();
  }

  boolean holds() {
    return holds;
  }
}
