package org.clappinq.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("org/clappinq/testing/"))
          .importPackages("org.clappinq");

  @Test
  void dependenciesPointTowardsCore() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.clappinq.core..")
        .layer("h2")
        .definedBy("org.clappinq.h2..")
        .layer("migrations")
        .definedBy("org.clappinq.migrations..")
        .layer("loader")
        .definedBy("org.clappinq.loader..")
        .layer("formats")
        .definedBy("org.clappinq.formats..")
        .layer("client")
        .definedBy("org.clappinq.client..")
        .layer("http")
        .definedBy("org.clappinq.http..")
        .layer("audit")
        .definedBy("org.clappinq.audit..")
        .layer("cli")
        .definedBy("org.clappinq.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("h2")
        .mayOnlyAccessLayers("core")
        .whereLayer("migrations")
        .mayOnlyAccessLayers("h2", "core")
        .whereLayer("loader")
        .mayOnlyAccessLayers("migrations", "h2", "core")
        .whereLayer("formats")
        .mayOnlyAccessLayers("loader")
        // The loader finds its adapters by name, so that no command starts with their libraries.
        .whereLayer("formats")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("client")
        .mayOnlyAccessLayers("core")
        .whereLayer("http")
        .mayOnlyAccessLayers("client", "core")
        .whereLayer("audit")
        .mayOnlyAccessLayers("client", "core")
        .ensureAllClassesAreContainedInArchitecture()
        .check(PRODUCT);
  }

  @Test
  void modulesFormNoCycle() {
    slices().matching("org.clappinq.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  /** A module's API is left out: it calls the workings, and they use its value types. */
  @Test
  void thePackagesWithinAModuleFormNoCycle() {
    slices().matching("org.clappinq.(*).(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noModuleReachesIntoAnothersPrivatePackages() {
    assertThat(PRODUCT.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(
            use -> use.getTargetClass().getName().matches("org\\.clappinq\\..*\\.internal\\..*"))
        .isNotEmpty()
        .filteredOn(use -> !moduleOf(use.getOriginClass()).equals(moduleOf(use.getTargetClass())))
        .isEmpty();
  }

  private static String moduleOf(JavaClass type) {
    return type.getBaseComponentType().getPackageName().split("\\.", -1)[2];
  }

  @Test
  void aNameHasOneMeaning() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void onePackageReflectsIntoH2() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.clappinq.h2.internal.series")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Field.class, MethodHandles.Lookup.class)
        .orShould()
        .callMethodWhere(target(nameMatching("setAccessible|trySetAccessible")))
        .check(PRODUCT);
  }

  @Test
  void onePackageTouchesTheInternalsOfH2() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.clappinq.h2.internal..", "org.clappinq.h2.shared..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.h2.command..",
            "org.h2.constraint..",
            "org.h2.engine..",
            "org.h2.expression..",
            "org.h2.index..",
            "org.h2.mvstore..",
            "org.h2.schema..",
            "org.h2.store..",
            "org.h2.table..")
        .check(PRODUCT);
  }

  @Test
  void coreKnowsNoDatabase() {
    noClasses()
        .that()
        .resideInAPackage("org.clappinq.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "javax.sql..", "org.h2..", "org.h2gis..")
        .check(PRODUCT);
  }

  @Test
  void theClientNeedsOnlyCoreJtsAndTheJdk() {
    classes()
        .that()
        .resideInAnyPackage("org.clappinq.client..", "org.clappinq.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.clappinq.client..",
            "org.clappinq.core..",
            "org.locationtech.jts..",
            "org.jspecify.annotations",
            "java..",
            "javax.net..",
            "javax.sql")
        .check(PRODUCT);
  }
}
