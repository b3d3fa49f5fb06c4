package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.sql.SQLException;

/** An embedded database on disk, which loads files itself. */
abstract class Database extends SqlClient {
  private final String fileReader;

  /** Takes the name of the table function that reads a file. */
  Database(String url, String fileReader) throws SQLException {
    super(url);
    this.fileReader = fileReader;
  }

  /** Makes a table of a CSV file, with the types that the database detects. */
  final void load(String table, Path csv) throws SQLException {
    execute("CREATE TABLE %s AS SELECT * FROM %s(%s)".formatted(table, fileReader, literal(csv)));
  }
}
