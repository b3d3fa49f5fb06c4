package org.vicinity.adapter.codegen;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.FieldDeclaration;
import org.apache.calcite.linq4j.tree.MemberDeclaration;
import org.apache.calcite.linq4j.tree.NewExpression;
import org.apache.calcite.linq4j.tree.Shuttle;
import org.jspecify.annotations.Nullable;

/**
 * Calcite computes constant expressions in static fields. Some of those are caches that threads
 * must not share. And a class whose initializer has failed, say by a cancel, is broken for good,
 * although its plan is cached. So they become instance fields, ahead of the fields that may use
 * them.
 */
public class InstanceConstants extends Shuttle {
  @Override
  public Expression visit(
      NewExpression creation,
      List<Expression> arguments,
      @Nullable List<MemberDeclaration> members) {
    if (members == null) {
      return super.visit(creation, arguments, null);
    }
    List<MemberDeclaration> ordered = new ArrayList<>();
    List<MemberDeclaration> others = new ArrayList<>();
    for (MemberDeclaration member : members) {
      if (member instanceof FieldDeclaration field && Modifier.isStatic(field.modifier)) {
        ordered.add(Expressions.fieldDecl(Modifier.FINAL, field.parameter, field.initializer));
      } else {
        others.add(member);
      }
    }
    ordered.addAll(others);
    return Expressions.new_(creation.type, arguments, ordered);
  }
}
