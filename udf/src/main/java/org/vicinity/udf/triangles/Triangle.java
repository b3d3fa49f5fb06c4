package org.vicinity.udf.triangles;

/** Three rows in the order of their ids, with their perimeter and each row's coordinates. */
public record Triangle(
    long id1,
    long id2,
    long id3,
    double perimeter,
    double x1,
    double y1,
    double x2,
    double y2,
    double x3,
    double y3) {}
