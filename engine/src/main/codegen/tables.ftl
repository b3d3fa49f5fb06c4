<#-- The columns, keys and indexes of tables. -->

void TableElement(List<ColumnDefinition> columns, List<AddKey> keys) :
{
    final ColumnDefinition column;
    final AddKey key;
}
{
    key = TableKey() { keys.add(key); }
|
    column = ColumnWithKeys(keys) { columns.add(column); }
}

AddKey TableKey() :
{
    SqlIdentifier name = null;
    final boolean primary;
    final SqlNodeList columns;
}
{
    [ <CONSTRAINT> name = SimpleIdentifier() ] primary = KeyIsPrimary()
    columns = ParenthesizedSimpleIdentifierList() { return new AddKey(name, primary, columns); }
}

boolean KeyIsPrimary() :
{
}
{
    <PRIMARY> <KEY> { return true; }
|
    <UNIQUE> { return false; }
}

ColumnDefinition ColumnWithKeys(List<AddKey> keys) :
{
    final SqlIdentifier name;
    final SqlDataTypeSpec type;
    boolean nullable = true;
    String defaultSql = null;
    SqlIdentifier keyName = null;
    boolean primary;
}
{
    name = SimpleIdentifier() type = DataType()
    (
        <NOT> <NULL> { nullable = false; }
    |
        <NULL>
    |
        [ <CONSTRAINT> keyName = SimpleIdentifier() ] primary = KeyIsPrimary() {
            keys.add(new AddKey(keyName, primary, SqlNodeList.of(name)));
            keyName = null;
        }
    |
        defaultSql = DefaultText()
    )*
    { return new ColumnDefinition(name.getSimple(), type, nullable, defaultSql); }
}

String DefaultText() :
{
    final Token first;
}
{
    <DEFAULT_> { first = getToken(1); } Expression(ExprContext.ACCEPT_NON_QUERY) {
        return textSince(first);
    }
}

Statement Alteration() :
{
    boolean ifExists = false;
    final SqlIdentifier name;
    final List<TableChange> changes = new ArrayList<TableChange>();
    TableChange change;
}
{
    <ALTER> <TABLE> [ <IF> <EXISTS> { ifExists = true; } ] [ <ONLY> ] name = CompoundIdentifier()
    change = AlterAction() { changes.add(change); }
    ( <COMMA> change = AlterAction() { changes.add(change); } )* {
        return new AlterTable(name, ifExists, changes);
    }
}

TableChange AlterAction() :
{
    final TableChange change;
    final List<AddKey> keys = new ArrayList<AddKey>();
    final ColumnDefinition definition;
    final SqlIdentifier name;
    final SqlIdentifier newName;
    boolean optional = false;
    final boolean cascade;
}
{
    <ADD>
    (
        change = TableKey() { return change; }
    |
        [ <COLUMN> ] [ <IF> <NOT> <EXISTS> { optional = true; } ] definition = ColumnWithKeys(keys) {
            return new AddColumn(definition, keys, optional);
        }
    )
|
    <DROP>
    (
        <CONSTRAINT> [ <IF> <EXISTS> { optional = true; } ] name = SimpleIdentifier() Cascades() {
            return new DropKey(name.getSimple(), optional);
        }
    |
        [ <COLUMN> ] [ <IF> <EXISTS> { optional = true; } ] name = SimpleIdentifier()
        cascade = Cascades() { return new DropColumn(name, optional, cascade); }
    )
|
    <RENAME>
    (
        <TO> newName = SimpleIdentifier() { return new RenameTable(newName.getSimple()); }
    |
        [ <COLUMN> ] name = SimpleIdentifier() <TO> newName = SimpleIdentifier() {
            return new RenameColumn(name, newName.getSimple());
        }
    )
|
    <ALTER> [ <COLUMN> ] name = SimpleIdentifier() change = ColumnChange(name) { return change; }
}

TableChange ColumnChange(SqlIdentifier column) :
{
    final String defaultSql;
    final SqlDataTypeSpec type;
    SqlNode value = column;
}
{
    <SET> defaultSql = DefaultText() { return new SetDefault(column, defaultSql); }
|
    <DROP> <DEFAULT_> { return new SetDefault(column, null); }
|
    <SET> <NOT> <NULL> { return new SetNullable(column, false); }
|
    <DROP> <NOT> <NULL> { return new SetNullable(column, true); }
|
    [ <SET> <DATA> ] <TYPE> type = DataType()
    [ <USING> value = Expression(ExprContext.ACCEPT_NON_QUERY) ] {
        return new SetType(column, type, value);
    }
}

Statement IndexCreation() :
{
    boolean unique = false;
    boolean ifAbsent = false;
    SqlIdentifier name = null;
    final SqlIdentifier table;
    final List<SqlNode> keys = new ArrayList<SqlNode>();
    SqlNodeList included = SqlNodeList.EMPTY;
    SqlNode where = null;
}
{
    <CREATE> [ <UNIQUE> { unique = true; } ] <INDEX> [ <CONCURRENTLY> ]
    [ <IF> <NOT> <EXISTS> { ifAbsent = true; } ] [ name = SimpleIdentifier() ]
    <ON> [ <ONLY> ] table = CompoundIdentifier() [ <USING> SimpleIdentifier() ]
    <LPAREN> IndexKey(keys) ( <COMMA> IndexKey(keys) )* <RPAREN>
    [ <INCLUDE> included = ParenthesizedSimpleIdentifierList() ]
    [ <WITH> <LPAREN> IndexSetting() ( <COMMA> IndexSetting() )* <RPAREN> ]
    [ where = Where() ] {
        return new CreateIndex(name, ifAbsent, unique, table, keys, included, where);
    }
}

/** The name after the expression is an operator class, such as gist_geometry_ops_nd. */
void IndexKey(List<SqlNode> keys) :
{
}
{
    AddExpression(keys, ExprContext.ACCEPT_NON_QUERY) [ <IDENTIFIER> ]
    [ <ASC> | <DESC> ] [ <NULLS> ( <FIRST> | <LAST> ) ]
}

void IndexSetting() :
{
}
{
    SimpleIdentifier() <EQ> ( Literal() | SimpleIdentifier() | <ON> )
}

Statement Upkeep() :
{
    final Token verb;
    SqlIdentifier table = null;
    SqlNodeList columns = SqlNodeList.EMPTY;
}
{
    ( verb = <VACUUM> | verb = <ANALYZE> | verb = <CLUSTER> )
    ( UpkeepOption() | <LPAREN> UpkeepOption() ( <COMMA> UpkeepOption() )* <RPAREN> )*
    [
        table = CompoundIdentifier()
        [ columns = ParenthesizedSimpleIdentifierList() | <USING> SimpleIdentifier() ]
    ] {
        return new Upkeep(verb.image.toUpperCase(Locale.ROOT), table, columns);
    }
}

void UpkeepOption() :
{
}
{
    <FULL> | <VERBOSE> | <ANALYZE>
}
