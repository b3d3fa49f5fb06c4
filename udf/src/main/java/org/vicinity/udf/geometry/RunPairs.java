package org.vicinity.udf.geometry;

import org.vicinity.udf.Budget;

/**
 * The pairs within a radius in a run that has no removed points. It walks the pairs of locations in
 * the tree's order, measures each once, and yields every pair of their ids: 2 ids at one location
 * and 3 at the other give 6 pairs.
 */
final class RunPairs implements PairCursor {
  private static final int STEPS_PER_POLL = 4096;

  private final PointRun run;
  private final RadiusSearch search;
  private final Budget budget;
  private int steps;

  // The current pair of locations, with here <= there, and the current slot in each.
  private int here = -1;
  private int there;
  private int hereSlot;
  private int thereSlot;
  private int hereEnd;
  private int thereEnd;

  private long id1;
  private long id2;
  private double distance;

  RunPairs(PointRun run, double radius, Budget budget) {
    this.run = run;
    this.search = new RadiusSearch(run.tree(), radius);
    this.budget = budget;
  }

  @Override
  public boolean next() {
    step();
    thereSlot++;
    while (thereSlot >= thereEnd) {
      if (++hereSlot >= hereEnd && !nextLocations()) {
        return false;
      }
      thereSlot = here == there ? hereSlot + 1 : run.firstSlot(there);
    }
    long a = run.id(hereSlot);
    long b = run.id(thereSlot);
    boolean inOrder = here == there || run.idOrder().compare(a, b) < 0;
    id1 = inOrder ? a : b;
    id2 = inOrder ? b : a;
    return true;
  }

  private boolean nextLocations() {
    LocationTree tree = run.tree();
    do {
      step();
      there = search.next();
      if (there < 0) {
        if (here + 1 >= tree.size()) {
          return false;
        }
        search.around(++here);
      }
    } while (there < here);
    distance = tree.distance(there, tree.x(here), tree.y(here));
    hereSlot = run.firstSlot(here);
    hereEnd = run.endSlot(here);
    thereEnd = run.endSlot(there);
    return true;
  }

  private void step() {
    if (steps++ % STEPS_PER_POLL == 0) {
      budget.poll();
    }
  }

  @Override
  public long id1() {
    return id1;
  }

  @Override
  public long id2() {
    return id2;
  }

  @Override
  public double distance() {
    return distance;
  }
}
