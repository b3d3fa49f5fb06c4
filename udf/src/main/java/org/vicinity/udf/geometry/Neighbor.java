package org.vicinity.udf.geometry;

/** A point that a search found, and how far it is from the place asked about. */
public record Neighbor(long id, double distance) {}
