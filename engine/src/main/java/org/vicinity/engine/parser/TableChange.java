package org.vicinity.engine.parser;

import java.util.List;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** One action of ALTER TABLE. */
public sealed interface TableChange {
  /** ADD COLUMN, with the keys that are declared on it. */
  record AddColumn(Statement.ColumnDefinition column, List<AddKey> keys, boolean ifAbsent)
      implements TableChange {}

  /** DROP COLUMN. */
  record DropColumn(SqlIdentifier column, boolean ifExists, boolean cascade)
      implements TableChange {}

  /** RENAME COLUMN. */
  record RenameColumn(SqlIdentifier column, String name) implements TableChange {}

  /** RENAME TO. */
  record RenameTable(String name) implements TableChange {}

  /** SET DEFAULT, or DROP DEFAULT. */
  record SetDefault(SqlIdentifier column, @Nullable String sql) implements TableChange {}

  /** DROP NOT NULL, or SET NOT NULL. */
  record SetNullable(SqlIdentifier column, boolean nullable) implements TableChange {}

  /** TYPE. The value is that of USING, or else the column. */
  record SetType(SqlIdentifier column, SqlDataTypeSpec type, SqlNode value)
      implements TableChange {}

  /** PRIMARY KEY or UNIQUE, also in CREATE TABLE. */
  record AddKey(@Nullable SqlIdentifier name, boolean primary, SqlNodeList columns)
      implements TableChange {}

  /** DROP CONSTRAINT. */
  record DropKey(String name, boolean ifExists) implements TableChange {}
}
