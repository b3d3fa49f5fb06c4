<#-- PostGIS's types and operators. -->

/** GEOMETRY or GEOGRAPHY, perhaps with a shape and an SRID. */
SqlTypeNameSpec SpatialTypeName() :
{
    final boolean geography;
    final Span s;
    SqlIdentifier shape = null;
    int srid = 0;
}
{
    ( <GEOMETRY> { geography = false; } | <GEOGRAPHY> { geography = true; } ) { s = span(); }
    [ <LPAREN> shape = SimpleIdentifier() [ <COMMA> srid = UnsignedIntLiteral() ] <RPAREN> ] {
        return SpatialTypeSpec.of(geography, shape, srid, s.end(this));
    }
}

void SpatialInfix(List<Object> list, ExprContext exprContext, Span s) :
{
    final SqlOperator operator;
}
{
    (
        <DISTANCE_TO> { operator = InfixFunction.DISTANCE; }
    |
        <BOX_MEETS> { operator = InfixFunction.BOXES_MEET; }
    ) {
        checkNonQueryExpression(exprContext);
        list.add(new SqlParserUtil.ToTreeListItem(operator, getPos()));
    }
    AddExpression2b(list, ExprContext.ACCEPT_SUB_QUERY)
}

/** As an aggregate, ST_MakeLine takes an ORDER BY in its brackets. */
SqlNode MakeLineCall() :
{
    final SqlIdentifier name;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
    SqlNodeList order = null;
    final Span s;
}
{
    <ST_MAKELINE> { s = span(); name = new SqlIdentifier(token.image, getPos()); }
    <LPAREN> AddArg(arguments, ExprContext.ACCEPT_SUB_QUERY)
    ( <COMMA> AddArg(arguments, ExprContext.ACCEPT_SUB_QUERY) )*
    [ order = OrderBy(true) ] <RPAREN> {
        final SqlCall call =
            createCall(name, s.end(this), SqlFunctionCategory.USER_DEFINED_FUNCTION, null, arguments);
        return order == null ? call : SqlStdOperatorTable.WITHIN_GROUP.createCall(s.end(this), call, order);
    }
}
