package org.vicinity.udf.colocation;

import org.vicinity.udf.Budget;

/** What every part of one mining run shares. */
record MiningTask(
    Dataset dataset, NeighborGraph graph, double minPrevalence, int maxSize, Budget budget) {}
