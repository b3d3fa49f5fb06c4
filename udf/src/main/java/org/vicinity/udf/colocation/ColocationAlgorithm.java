package org.vicinity.udf.colocation;

/**
 * How a pattern's participation index is found. All give the same answer. The last three list every
 * instance, as in Mehta, Sodhani and Patel, "Spatial Co-location Pattern Mining: A new perspective
 * using Graph Database".
 */
public enum ColocationAlgorithm {
  /** Looks for one instance for each point, and reuses what earlier queries found. */
  AUTO,

  /** Walks the cycles of the neighbourhood graph, and looks up each one's chords in the graph. */
  CLIQUE_ENUM_G,

  /** Walks the same cycles, and checks each against the stored instances one size smaller. */
  CLIQUE_ENUM_K,

  /** Joins stored instances that differ in their last point, and looks up the one missing edge. */
  CLIQUE_EXTEND
}
