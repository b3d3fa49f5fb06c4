package org.vicinity.udf.geometry;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the points within one radius of many centres, for a caller that needs no distances. */
public final class NearbyIds {
  private final PointRun[] runs;
  private final RadiusSearch[] searches;

  NearbyIds(List<PointRun> runs, double radius) {
    this.runs = runs.toArray(new PointRun[0]);
    searches = new RadiusSearch[this.runs.length];
    Arrays.setAll(searches, i -> new RadiusSearch(this.runs[i].tree(), radius));
  }

  /** Adds the ids around a place that the metric accepts, in no particular order. */
  public void addAround(double x, double y, LongArrayList ids) {
    for (int i = 0; i < runs.length; i++) {
      RadiusSearch search = searches[i];
      search.around(x, y);
      for (int location = search.next(); location >= 0; location = search.next()) {
        runs[i].addIdsAt(location, ids);
      }
    }
  }
}
