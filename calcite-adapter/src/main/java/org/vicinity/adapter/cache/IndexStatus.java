package org.vicinity.adapter.cache;

/**
 * One row of SYS.INDEXES.
 *
 * @param builds how often the index was built from a scan of its source
 * @param updates how many writes it took in without a build
 * @param hits how many calls it served without a build
 */
public record IndexStatus(
    String kind,
    String source,
    long rows,
    long bytes,
    long builds,
    long updates,
    long hits,
    String detail) {}
