package org.vicinity.adapter.cache;

import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Budget;

/** How to build one kind of index. Recipes are cache keys, so make them records. */
public interface IndexRecipe<I extends LiveIndex> {
  /** The word for this kind of index in SYS.INDEXES. */
  String kind();

  I build(KeyedRows rows, Budget budget);
}
