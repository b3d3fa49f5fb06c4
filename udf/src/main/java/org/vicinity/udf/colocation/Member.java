package org.vicinity.udf.colocation;

/** A point that takes part in a pattern. */
public record Member(String feature, long id) {}
