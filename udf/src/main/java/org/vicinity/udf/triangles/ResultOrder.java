package org.vicinity.udf.triangles;

import java.util.Comparator;
import org.vicinity.udf.IdOrder;

/** The order of an answer: by perimeter, then by each id in turn. */
record ResultOrder(IdOrder ids) implements Comparator<Triangle> {
  @Override
  public int compare(Triangle a, Triangle b) {
    int head = compare(a.perimeter(), a.id1(), b.perimeter(), b.id1());
    if (head != 0) {
      return head;
    }
    return a.id2() != b.id2() ? ids.compare(a.id2(), b.id2()) : ids.compare(a.id3(), b.id3());
  }

  /** Compares by perimeter and first id alone, which is all that a lead knows of a triangle. */
  int compare(double perimeterA, long idA, double perimeterB, long idB) {
    if (perimeterA != perimeterB) {
      return perimeterA < perimeterB ? -1 : 1;
    }
    return idA == idB ? 0 : ids.compare(idA, idB);
  }

  long lower(long idA, long idB) {
    return ids.compare(idA, idB) <= 0 ? idA : idB;
  }
}
