package org.vicinity.udf.triangles;

/** A triangle that enters the top k, or leaves it. */
public record TriangleChange(boolean enters, Triangle triangle) {}
