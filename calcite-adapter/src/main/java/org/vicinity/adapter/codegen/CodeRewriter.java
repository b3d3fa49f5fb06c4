package org.vicinity.adapter.codegen;

import org.apache.calcite.linq4j.tree.BlockStatement;

/**
 * A {@code RexBuilder} that implements this sees the code for its expressions before Janino does.
 */
public interface CodeRewriter {
  BlockStatement rewrite(BlockStatement code);
}
