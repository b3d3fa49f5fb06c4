package org.vicinity.engine.plan;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.linq4j.tree.ClassDeclaration;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.runtime.Bindable;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.commons.compiler.util.reflect.ByteArrayClassLoader;
import org.codehaus.janino.ClassLoaderIClassLoader;
import org.codehaus.janino.Parser;
import org.codehaus.janino.Scanner;
import org.codehaus.janino.UnitCompiler;
import org.vicinity.adapter.runtime.Control;

/** Compiles a plan's Java. Unlike Calcite's call of Janino, this can be stopped between classes. */
final class JavaCompiler {
  private static final ClassLoader PARENT = JavaCompiler.class.getClassLoader();

  private JavaCompiler() {}

  static Bindable<?> compile(ClassDeclaration plan, Control control) {
    String source =
        "public final class %s implements %s {\n%s\n}"
            .formatted(
                plan.name,
                Bindable.class.getName(),
                Expressions.toString(plan.memberDeclarations, "\n", false));
    Map<String, byte[]> classes = new HashMap<>();
    try {
      Parser parser = new Parser(new Scanner(null, new StringReader(source)));
      new UnitCompiler(parser.parseAbstractCompilationUnit(), new ClassLoaderIClassLoader(PARENT))
          .compileUnit(
              /* debugSource= */ false,
              /* debugLines= */ false,
              /* debugVars= */ false,
              file -> {
                control.poll();
                classes.put(file.getThisClassName(), file.toByteArray());
              });
      return (Bindable<?>)
          new ByteArrayClassLoader(classes, PARENT)
              .loadClass(plan.name)
              .getConstructor()
              .newInstance();
    } catch (CompileException | IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot compile a plan", e);
    }
  }
}
