package org.vicinity.formats.rows;

/** A column of a file. Its name is not empty, and is unique in the file even ignoring case. */
public record FileColumn(String name, FileType type) {}
