package dev.hitcurve;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.Framework;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "spi", "support", "model", "input", "replay", "storage", "library", "advice", "report",
          "export", "launch", "cli", "api");
  private static final int MOST_FILES = 15;
  private static final Path SOURCES =
      Path.of(System.getProperty("hitcurve.root"), "analyzer/src/main/java/dev/hitcurve");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ORDER.stream().map(name -> "dev.hitcurve." + name).toList());

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    assertThat(SOURCES.toFile().list()).containsExactlyInAnyOrderElementsOf(ORDER);
    List<String> patterns = ORDER.stream().map(name -> "dev.hitcurve." + name + "..").toList();
    for (int border = 1; border < patterns.size(); border++) {
      noClasses()
          .that()
          .resideInAnyPackage(patterns.subList(0, border).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(patterns.get(border))
          .check(CLASSES);
    }
  }

  @Test
  void subpackagesFormNoCycle() {
    slices().matching("dev.hitcurve.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aPackageIsSmallAndANameMeansOneClass() throws IOException {
    assertThat(sources().stream().collect(Collectors.groupingBy(Path::getParent)))
        .allSatisfy((folder, files) -> assertThat(files).hasSizeLessThanOrEqualTo(MOST_FILES));
    assertThat(sources()).map(Path::getFileName).doesNotHaveDuplicates();
  }

  /** Comments may name one, and the help of {@code demo} says what the shop is made of. */
  @Test
  void nothingOutsideLibraryNamesACacheLibrary() throws IOException {
    String names =
        Stream.concat(
                Libraries.all().stream().map(CacheLibrary::name),
                Libraries.FRAMEWORKS.stream().map(Framework::name))
            .collect(Collectors.joining("|", "(?i)", ""));
    for (Path file : sources()) {
      if (!file.startsWith(SOURCES.resolve("library")) && !file.endsWith("DemoCommand.java")) {
        String code =
            Files.readString(file)
                .replaceAll("(?s)/\\*\\*.*?\\*/|\\s// [^\\n]*|\\bLinkedHashMap\\b(?!\")", "");
        assertThat(code).as("%s", file).doesNotContainPattern(names);
      }
    }
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      return files
          .filter(file -> Files.isRegularFile(file) && !file.endsWith("package-info.java"))
          .toList();
    }
  }
}
