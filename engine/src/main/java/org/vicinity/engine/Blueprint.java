package org.vicinity.engine;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.vicinity.engine.parser.Parser;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.parser.TableChange;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Column;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.UniqueKey;
import org.vicinity.storage.Writer;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The definition of a table, while CREATE TABLE or ALTER TABLE works on it. */
final class Blueprint {
  /** Where a column gets its values, for the rows that the table already has. */
  sealed interface Source {}

  record Kept(int position) implements Source {}

  /** An expression on the old row. */
  record Derived(SqlNode value) implements Source {}

  /** Creates an empty table. */
  interface Creation {
    StoredTable in(Writer writer);
  }

  /** Keys refer to it, since its name and place may change. */
  private static final class Field {
    Column column;
    Source source;

    Field(Column column, Source source) {
      this.column = column;
      this.source = source;
    }
  }

  private record Key(String name, List<Field> fields) {}

  private final Planner planner;
  private final List<Field> fields = new ArrayList<>();
  private final List<Key> uniqueKeys = new ArrayList<>();
  private List<Field> primaryKey = List.of();
  private String name;

  Blueprint(String name, List<Column> columns, Planner planner) {
    this.name = name;
    this.planner = planner;
    columns.forEach(column -> fields.add(new Field(column, new Kept(fields.size()))));
  }

  Blueprint(StoredTable table, Planner planner) {
    this(table.name(), table.columns(), planner);
    primaryKey = fieldsAt(table.primaryKey());
    table.uniqueKeys().forEach(key -> uniqueKeys.add(new Key(key.name(), fieldsAt(key.columns()))));
  }

  /** The definition so far, under an id. */
  StoredTable table(long id) {
    return new StoredTable(
        id,
        name,
        columns(),
        positionsOf(primaryKey),
        uniqueKeys.stream().map(key -> new UniqueKey(key.name, positionsOf(key.fields))).toList());
  }

  /** Checks the finished definition. */
  Creation creation() {
    StoredTable table = table(0);
    if (fields.isEmpty()) {
      throw invalid("Table %s would have no columns. Use DROP TABLE".formatted(name));
    }
    NewColumns.requireUsableDefaults(table.columns(), planner);
    return writer ->
        writer.createTable(table.name(), table.columns(), table.primaryKey(), table.uniqueKeys());
  }

  List<Source> sources() {
    return fields.stream().map(field -> field.source).toList();
  }

  void apply(TableChange change) {
    if (change instanceof TableChange.AddColumn add) {
      addColumn(add);
    } else if (change instanceof TableChange.DropColumn drop) {
      dropColumn(drop);
    } else if (change instanceof TableChange.RenameColumn rename) {
      renameColumn(field(rename.column()), rename.name());
    } else if (change instanceof TableChange.RenameTable rename) {
      name = rename.name();
    } else if (change instanceof TableChange.SetDefault set) {
      Field field = field(set.column());
      field.column = field.column.withDefault(set.sql());
    } else if (change instanceof TableChange.SetNullable set) {
      setNullable(field(set.column()), set.nullable());
    } else if (change instanceof TableChange.SetType set) {
      setType(field(set.column()), set);
    } else if (change instanceof TableChange.AddKey add) {
      addKey(add);
    } else {
      dropKey((TableChange.DropKey) change);
    }
  }

  private void addColumn(TableChange.AddColumn add) {
    if (add.ifAbsent() && hasColumn(add.column().name())) {
      return;
    }
    requireNoColumn(add.column().name());
    Column column = NewColumns.declared(add.column(), planner);
    String value = Objects.requireNonNullElse(column.defaultSql(), "NULL");
    fields.add(new Field(column, new Derived(new Parser(value).expression())));
    add.keys().forEach(this::addKey);
  }

  /** As in PostgreSQL, the keys that have the column go with it. */
  private void dropColumn(TableChange.DropColumn drop) {
    if (drop.ifExists() && !hasColumn(drop.column().getSimple())) {
      return;
    }
    Field field = field(drop.column());
    fields.remove(field);
    uniqueKeys.removeIf(key -> key.fields.contains(field));
    if (primaryKey.contains(field)) {
      primaryKey = List.of();
    }
  }

  private void renameColumn(Field field, String newName) {
    boolean changesOnlyCase =
        newName.equalsIgnoreCase(field.column.name()) && !newName.equals(field.column.name());
    if (!changesOnlyCase) {
      requireNoColumn(newName);
    }
    field.column = field.column.withName(newName);
  }

  private void setNullable(Field field, boolean nullable) {
    if (nullable && primaryKey.contains(field)) {
      throw invalid(
          "Column %s is in the primary key, so it cannot allow NULL"
              .formatted(field.column.name()));
    }
    field.column = field.column.withNullable(nullable);
  }

  private void setType(Field field, TableChange.SetType set) {
    Column old = field.column;
    if (!(field.source instanceof Kept)) {
      throw invalid("Column %s gets a type twice in one statement".formatted(old.name()));
    }
    field.column =
        NewColumns.declared(
            new Statement.ColumnDefinition(
                old.name(), set.type(), old.nullable(), old.defaultSql()),
            planner);
    field.source = new Derived(set.value());
  }

  private void addKey(TableChange.AddKey add) {
    List<Field> members = fieldsAt(Names.columns(add.columns(), name, columns()));
    if (!add.primary()) {
      uniqueKeys.add(
          new Key(
              add.name() == null ? freeKeyName(members) : requireNoKey(add.name().getSimple()),
              members));
    } else if (primaryKey.isEmpty()) {
      primaryKey = members;
      members.forEach(field -> setNullable(field, false));
    } else {
      throw invalid(
          "A table has one primary key. For a key of several columns, write PRIMARY KEY (a, b)");
    }
  }

  private void dropKey(TableChange.DropKey drop) {
    if (uniqueKeys.removeIf(key -> key.name.equalsIgnoreCase(drop.name()))) {
      return;
    }
    if (hasKey(drop.name())) {
      primaryKey = List.of();
    } else if (!drop.ifExists()) {
      String known =
          keyNames().isEmpty() ? "" : ". Its constraints are: " + String.join(", ", keyNames());
      throw invalid("Table %s has no constraint %s%s".formatted(name, drop.name(), known));
    }
  }

  /** The name that PostgreSQL would choose. */
  private String freeKeyName(List<Field> members) {
    String stem =
        members.stream()
            .map(field -> field.column.name())
            .collect(joining("_", name + "_", "_key"));
    String free = stem;
    for (int n = 1; hasKey(free); n++) {
      free = stem + n;
    }
    return free;
  }

  private String requireNoKey(String key) {
    if (hasKey(key)) {
      throw new VicinityException(
          SqlState.ALREADY_EXISTS, "Table %s already has a constraint %s".formatted(name, key));
    }
    return key;
  }

  private boolean hasKey(String key) {
    return keyNames().stream().anyMatch(key::equalsIgnoreCase);
  }

  private List<String> keyNames() {
    return table(0).keys().stream().map(UniqueKey::name).toList();
  }

  private void requireNoColumn(String column) {
    if (hasColumn(column)) {
      throw invalid("Table %s already has a column %s".formatted(name, column));
    }
  }

  private boolean hasColumn(String column) {
    return fields.stream().anyMatch(field -> field.column.name().equalsIgnoreCase(column));
  }

  private Field field(SqlIdentifier column) {
    return fields.get(Names.columns(SqlNodeList.of(column), name, columns()).get(0));
  }

  private List<Column> columns() {
    return fields.stream().map(field -> field.column).toList();
  }

  private List<Field> fieldsAt(List<Integer> positions) {
    return positions.stream().map(fields::get).toList();
  }

  private List<Integer> positionsOf(List<Field> members) {
    return members.stream().map(fields::indexOf).toList();
  }

  private static VicinityException invalid(String message) {
    return new VicinityException(SqlState.BAD_STATEMENT, message);
  }
}
