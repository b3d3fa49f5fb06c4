<#-- The statements that Vicinity adds to Calcite's queries and INSERT. -->

/** One statement, and nothing after it but semicolons. */
Statement WholeStatement() :
{
    Statement statement;
}
{
    (
        statement = IndexCreation()
    |
        statement = Creation()
    |
        statement = Alteration()
    |
        statement = Removal()
    |
        statement = Upkeep()
    |
        statement = TransactionControl()
    |
        <EXPLAIN> [ <PLAN> <FOR> ] statement = QueryOrWrite() { statement = new Explain(statement); }
    |
        statement = QueryOrWrite()
    )
    ( <SEMICOLON> )* <EOF> { return statement; }
}

SqlIdentifier WholeName() :
{
    final SqlIdentifier name;
}
{
    name = CompoundIdentifier() <EOF> { return name; }
}

Statement QueryOrWrite() :
{
    final SqlNode node;
    final Statement write;
}
{
    node = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) { return new Query(node); }
|
    node = SqlInsert() { return new Insert((SqlInsert) node); }
|
    ( write = RowUpdate() | write = RowDeletion() ) { return write; }
}

Statement RowUpdate() :
{
    final SqlIdentifier table;
    SqlIdentifier alias = null;
    final SqlNodeList columns = new SqlNodeList(SqlParserPos.ZERO);
    final List<SqlNode> values = new ArrayList<SqlNode>();
    SqlNode from = null;
    SqlNode where = null;
}
{
    <UPDATE> table = CompoundIdentifier() [ [ <AS> ] alias = SimpleIdentifier() ]
    <SET> ColumnAssignment(columns, values) ( <COMMA> ColumnAssignment(columns, values) )*
    [ <FROM> from = FromClause() ] [ where = Where() ] {
        return new Update(new TargetRows(table, alias, from, where), columns, values);
    }
}

void ColumnAssignment(SqlNodeList columns, List<SqlNode> values) :
{
    final SqlIdentifier column;
}
{
    column = CompoundIdentifier() { columns.add(column); }
    <EQ>
    (
        <DEFAULT_> { values.add(SqlStdOperatorTable.DEFAULT.createCall(getPos())); }
    |
        AddExpression(values, ExprContext.ACCEPT_SUB_QUERY)
    )
}

Statement RowDeletion() :
{
    final SqlIdentifier table;
    SqlIdentifier alias = null;
    SqlNode using = null;
    SqlNode where = null;
}
{
    <DELETE> <FROM> table = CompoundIdentifier() [ [ <AS> ] alias = SimpleIdentifier() ]
    [ <USING> using = FromClause() ] [ where = Where() ] {
        return new Delete(new TargetRows(table, alias, using, where));
    }
}

Statement Creation() :
{
    IfPresent ifPresent = IfPresent.FAIL;
    final SqlIdentifier name;
    SqlNodeList names = SqlNodeList.EMPTY;
    final List<ColumnDefinition> columns = new ArrayList<ColumnDefinition>();
    final List<AddKey> keys = new ArrayList<AddKey>();
    final SqlNode query;
    final Token first;
}
{
    <CREATE> [ <OR> <REPLACE> { ifPresent = IfPresent.REPLACE; } ]
    (
        <TABLE> [ <IF> <NOT> <EXISTS> { ifPresent = IfPresent.KEEP; } ]
        name = CompoundIdentifier()
        (
            LOOKAHEAD([ ParenthesizedSimpleIdentifierList() ] <AS>)
            [ names = ParenthesizedSimpleIdentifierList() ]
            <AS> query = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) {
                return new CreateTableAs(name, ifPresent, names, query);
            }
        |
            <LPAREN> TableElement(columns, keys) ( <COMMA> TableElement(columns, keys) )* <RPAREN> {
                return new CreateTable(name, ifPresent, columns, keys);
            }
        )
    |
        <VIEW> [ <IF> <NOT> <EXISTS> { ifPresent = IfPresent.KEEP; } ]
        name = CompoundIdentifier()
        [ names = ParenthesizedSimpleIdentifierList() ]
        <AS> { first = getToken(1); } OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) {
            return new CreateView(name, ifPresent, names, textSince(first));
        }
    )
}

Statement Removal() :
{
    final SqlIdentifier name;
    final boolean view;
    boolean ifExists = false;
    final boolean cascade;
}
{
    <DROP> ( <TABLE> { view = false; } | <VIEW> { view = true; } )
    [ <IF> <EXISTS> { ifExists = true; } ]
    name = CompoundIdentifier() cascade = Cascades() {
        return new Drop(name, view, ifExists, cascade);
    }
|
    <DROP> <INDEX> [ <CONCURRENTLY> ] [ <IF> <EXISTS> ] name = CompoundIdentifier() Cascades() {
        return new DropIndex(name);
    }
|
    <TRUNCATE> [ <TABLE> ] name = CompoundIdentifier() { return new Truncate(name); }
}

boolean Cascades() :
{
    boolean cascade = false;
}
{
    [ <CASCADE> { cascade = true; } | <RESTRICT> ] { return cascade; }
}

Statement TransactionControl() :
{
    final Statement statement;
}
{
    (
        <BEGIN> { statement = Boundary.BEGIN; }
    |
        <COMMIT> { statement = Boundary.COMMIT; }
    |
        <ROLLBACK> { statement = Boundary.ROLLBACK; }
    )
    [ <TRANSACTION> | <WORK> ] { return statement; }
|
    <START> <TRANSACTION> { return Boundary.BEGIN; }
}

/** PostgreSQL's value::type, which binds tighter than any other operator. */
void InfixCast(List<Object> list, ExprContext exprContext, Span s) :
{
    final SqlDataTypeSpec type;
}
{
    <INFIX_CAST> { checkNonQueryExpression(exprContext); } type = DataType() {
        final SqlNode value = (SqlNode) list.remove(list.size() - 1);
        list.add(SqlStdOperatorTable.CAST.createCall(s.end(this), value, type));
    }
}

/** The user's own text, from the given token to the last one read. */
JAVACODE String textSince(Token first)
{
    return getOriginalSql().substring(
        offsetOf(first.beginLine, first.beginColumn), offsetOf(token.endLine, token.endColumn) + 1);
}

JAVACODE int offsetOf(int line, int column)
{
    final String[] lines = getOriginalSql().split("\r\n|\r|\n", line);
    return getOriginalSql().length() - lines[line - 1].length() + column - 1;
}
