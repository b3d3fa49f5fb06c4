package org.vicinity.engine.parser;

import java.util.List;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** A parsed statement. Validation changes its nodes in place, so it can be planned only once. */
public sealed interface Statement {
  /** SELECT, VALUES, WITH and their unions. */
  record Query(SqlNode query) implements Statement {}

  /** INSERT. */
  record Insert(SqlInsert node) implements Statement {}

  /** UPDATE. */
  record Update(TargetRows rows, SqlNodeList columns, List<SqlNode> values) implements Statement {}

  /** DELETE. */
  record Delete(TargetRows rows) implements Statement {}

  /** The rows that UPDATE or DELETE changes. {@code joined} is its FROM or USING. */
  record TargetRows(
      SqlIdentifier table,
      @Nullable SqlIdentifier alias,
      @Nullable SqlNode joined,
      @Nullable SqlNode where) {}

  /** EXPLAIN of a query or a write. */
  record Explain(Statement subject) implements Statement {}

  /** CREATE TABLE with a list of columns. More than one primary key is an error found later. */
  record CreateTable(
      SqlIdentifier name,
      IfPresent ifPresent,
      List<ColumnDefinition> columns,
      List<TableChange.AddKey> keys)
      implements Statement {}

  /** CREATE TABLE AS. */
  record CreateTableAs(
      SqlIdentifier name, IfPresent ifPresent, SqlNodeList columnNames, SqlNode query)
      implements Statement {}

  /** CREATE VIEW, with the query as the user wrote it. */
  record CreateView(SqlIdentifier name, IfPresent ifPresent, SqlNodeList columnNames, String sql)
      implements Statement {}

  /** DROP TABLE or DROP VIEW. */
  record Drop(SqlIdentifier name, boolean view, boolean ifExists, boolean cascade)
      implements Statement {}

  /** ALTER TABLE. */
  record AlterTable(SqlIdentifier name, boolean ifExists, List<TableChange> changes)
      implements Statement {}

  /** CREATE INDEX, without what only tunes an index. */
  record CreateIndex(
      @Nullable SqlIdentifier name,
      boolean ifAbsent,
      boolean unique,
      SqlIdentifier table,
      List<SqlNode> keys,
      SqlNodeList included,
      @Nullable SqlNode where)
      implements Statement {}

  /** DROP INDEX. */
  record DropIndex(SqlIdentifier name) implements Statement {}

  /** ANALYZE, VACUUM or CLUSTER. */
  record Upkeep(String verb, @Nullable SqlIdentifier table, SqlNodeList columns)
      implements Statement {}

  /** TRUNCATE. */
  record Truncate(SqlIdentifier name) implements Statement {}

  /** The start or end of a transaction. */
  enum Boundary implements Statement {
    BEGIN,
    COMMIT,
    ROLLBACK
  }

  /** What CREATE does when the name is taken. */
  enum IfPresent {
    FAIL,
    KEEP,
    REPLACE
  }

  /** A new column. */
  record ColumnDefinition(
      String name, SqlDataTypeSpec type, boolean nullable, @Nullable String defaultSql) {}
}
