<#-- The statements that Vicinity adds to Calcite's queries, INSERT, UPDATE and DELETE. -->

/** One statement, and nothing after it but semicolons. */
Statement WholeStatement() :
{
    Statement statement;
}
{
    (
        statement = Creation()
    |
        statement = Removal()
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
}
{
    node = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) { return new Query(node); }
|
    node = SqlInsert() { return new Insert((SqlInsert) node); }
|
    node = SqlUpdate() { return new Update((SqlUpdate) node); }
|
    node = SqlDelete() { return new Delete((SqlDelete) node); }
}

Statement Creation() :
{
    IfPresent ifPresent = IfPresent.FAIL;
    final SqlIdentifier name;
    SqlNodeList names = SqlNodeList.EMPTY;
    final List<ColumnDefinition> columns = new ArrayList<ColumnDefinition>();
    final List<SqlNodeList> keys = new ArrayList<SqlNodeList>();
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

void TableElement(List<ColumnDefinition> columns, List<SqlNodeList> keys) :
{
    final SqlIdentifier name;
    final SqlDataTypeSpec type;
    final SqlNodeList key;
    boolean nullable = true;
    String defaultSql = null;
    Token first;
}
{
    [ <CONSTRAINT> SimpleIdentifier() ]
    <PRIMARY> <KEY> key = ParenthesizedSimpleIdentifierList() { keys.add(key); }
|
    name = SimpleIdentifier() type = DataType()
    (
        <NOT> <NULL> { nullable = false; }
    |
        <NULL>
    |
        <PRIMARY> <KEY> { keys.add(SqlNodeList.of(name)); }
    |
        <DEFAULT_> { first = getToken(1); } Expression(ExprContext.ACCEPT_NON_QUERY) {
            defaultSql = textSince(first);
        }
    )*
    { columns.add(new ColumnDefinition(name.getSimple(), type, nullable, defaultSql)); }
}

Statement Removal() :
{
    final SqlIdentifier name;
    final boolean view;
    boolean ifExists = false;
    boolean cascade = false;
}
{
    <DROP> ( <TABLE> { view = false; } | <VIEW> { view = true; } )
    [ <IF> <EXISTS> { ifExists = true; } ]
    name = CompoundIdentifier()
    [ <CASCADE> { cascade = true; } | <RESTRICT> ] {
        return new Drop(name, view, ifExists, cascade);
    }
|
    <TRUNCATE> [ <TABLE> ] name = CompoundIdentifier() { return new Truncate(name); }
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
