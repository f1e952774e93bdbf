package dev.hitcurve.agent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass.Predicates;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.hitcurve.agent";
  private static final List<String> LEFT_TO_RIGHT =
      List.of(
          "support", "options", "output", "buffer", "record", "write", "context", "weave",
          "inspect", "profile", "key", "cache", "facade", "jfr", "probe");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void aPackageUsesOnlyThoseToItsLeft() {
    var layers = Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
    layers = layers.layer("root").definedBy(ROOT);
    for (String name : LEFT_TO_RIGHT) {
      layers = layers.layer(name).definedBy(ROOT + "." + name + "..");
    }
    layers = layers.whereLayer(LEFT_TO_RIGHT.get(0)).mayNotAccessAnyLayer();
    for (int i = 1; i < LEFT_TO_RIGHT.size(); i++) {
      layers =
          layers
              .whereLayer(LEFT_TO_RIGHT.get(i))
              .mayOnlyAccessLayers(LEFT_TO_RIGHT.subList(0, i).toArray(String[]::new));
    }
    layers.ensureAllClassesAreContainedInArchitecture().check(CLASSES);
  }

  @Test
  void subpackagesHaveNoCycles() {
    slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void probesAreIndependentExceptThatMappingsAndNativeCallsAreOfFiles() {
    slices()
        .matching(ROOT + ".probe.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            Predicates.resideInAnyPackage("..probe.mapped..", "..probe.jni.."),
            Predicates.resideInAPackage("..probe.file.."))
        .check(CLASSES);
  }

  @Test
  void onlyThePedigreeNeedsTheHeavyPartOfByteBuddy() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Pedigree")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "net.bytebuddy.description..", "net.bytebuddy.matcher..", "net.bytebuddy.pool..")
        .check(CLASSES);
  }
}
