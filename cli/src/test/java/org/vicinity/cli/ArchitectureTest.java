package org.vicinity.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/architecture.md and to each package's package-info.java. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/parser/generated/"))
          .importPackages("org.vicinity");

  @Test
  void modulesDependOneWay() {
    new Layers("org.vicinity")
        .add("udf")
        .add("storage", "udf")
        .add("formats", "udf")
        .add("adapter", "storage", "formats")
        .add("engine", "adapter")
        .add("jdbc", "engine")
        .add("server", "jdbc")
        .add("examples", "jdbc")
        .add("cli", "examples", "server")
        .check();
  }

  @Test
  void theAdaptersPackagesDependOneWay() {
    new Layers("org.vicinity.adapter")
        .add("type")
        .add("runtime", "type")
        .add("spatial", "runtime")
        .add("codegen", "runtime", "spatial")
        .add("scan", "codegen")
        .add("cache", "scan")
        .add("index", "cache")
        .add("function", "index")
        .add("schema", "function")
        .add("rel", "schema")
        .add("rule", "rel")
        .checkBelowFace();
  }

  @Test
  void theEnginesPackagesDependOneWay() {
    new Layers("org.vicinity.engine")
        .add("parser")
        .add("scalar")
        .add("builtin", "scalar")
        .add("attach")
        .add("guard")
        .add("aggregate", "scalar")
        .add("batch", "aggregate")
        .add("window", "batch")
        .add("subquery")
        .add("analysis", "subquery", "parser", "window", "builtin")
        .add("plan", "analysis", "attach", "guard", "batch")
        .checkBelowFace();
  }

  @Test
  void theEngineRunsOnlyTheRulesThatAnyCalciteGets() {
    noClasses()
        .that()
        .resideInAPackage("org.vicinity.engine..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.vicinity.adapter.rule")
                .or(resideInAPackage("org.vicinity.adapter.index")))
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theFormatsPackagesDependOneWay() {
    new Layers("org.vicinity.formats")
        .add("io")
        .add("wkt")
        .add("rows", "io")
        .add("text", "io")
        .add("types", "rows", "wkt")
        .add("layout", "types")
        .add("csv", "text", "layout")
        .add("xlsx", "layout")
        .add("json", "rows")
        .add("geojson", "text", "types", "json")
        .add("graph", "csv")
        .checkBelowFace();
  }

  @Test
  void otherModulesUseOnlyTheFaceOfFormats() {
    String face =
        ".*\\.(FileColumn|FileType|ReadProgress"
            + "|ResultWriter|OutputColumn(\\$.*)?|WellKnownText)";
    noClasses()
        .that()
        .resideOutsideOfPackage("org.vicinity.formats..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.vicinity.formats.*..").and(not(nameMatching(face))))
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.vicinity.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theOperatorsAndFileReadersKnowNoDatabase() {
    noClasses()
        .that()
        .resideInAnyPackage("org.vicinity.udf..", "org.vicinity.formats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.calcite..", "org.h2..", "java.sql..")
        .check(PRODUCT);
  }

  @Test
  void onlyStorageKnowsH2() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.vicinity.storage")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.h2..")
        .check(PRODUCT);
  }

  /** The packages below one root. Each may use those it names, and whatever they may use. */
  private static final class Layers {
    private final String root;
    private final Map<String, Set<String>> allowed = new HashMap<>();

    Layers(String root) {
      this.root = root;
    }

    Layers add(String name, String... uses) {
      Set<String> reach = new HashSet<>(Set.of(pattern(name)));
      for (String used : uses) {
        reach.addAll(allowed.get(pattern(used)));
      }
      allowed.put(pattern(name), reach);
      return this;
    }

    private String pattern(String name) {
      return root + "." + name + "..";
    }

    void check() {
      checkClassesIn(root + "..");
    }

    /** The root package may hold classes too. They may use every layer, and no layer uses them. */
    void checkBelowFace() {
      checkClassesIn(root + ".*..");
    }

    private void checkClassesIn(String packages) {
      classes()
          .that()
          .resideInAPackage(packages)
          .should()
          .resideInAnyPackage(allowed.keySet().toArray(String[]::new))
          .because("a new package needs its place in this test")
          .check(PRODUCT);
      allowed.forEach(
          (layer, reach) ->
              noClasses()
                  .that()
                  .resideInAPackage(layer)
                  .should()
                  .dependOnClassesThat(
                      resideInAPackage(root + "..")
                          .and(not(resideInAnyPackage(reach.toArray(String[]::new)))))
                  .check(PRODUCT));
    }
  }
}
