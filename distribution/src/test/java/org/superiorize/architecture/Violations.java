package org.superiorize.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * For each rule, a class that breaks it. They must lie in the modules' own packages for the rules to apply, so they are
 * kept as text and compiled to a folder of their own.
 */
final class Violations {
    /** A class in a package below {@code org.superiorize}, with these members. */
    private record Fixture(String inPackage, String members) {}

    private final Path folder;

    private Violations(Path folder) {
        this.folder = folder;
    }

    private static Fixture of(Layering rule) {
        return switch (rule) {
            case EVERY_CLASS_IS_IN_A_KNOWN_MODULE -> new Fixture("stray", "");
            case API_NEEDS_ONLY_THE_JDK_AND_NULLNESS_ANNOTATIONS -> new Fixture("api", "io.vavr.Tuple0 field;");
            case CORE_NEEDS_ONLY_API -> new Fixture("core", "org.superiorize.ct.Grid field;");
            case CT_NEEDS_ONLY_API -> new Fixture("ct", "org.superiorize.core.curves.Curve field;");
            case TARGETS_NEED_ONLY_API -> new Fixture("targets", "org.superiorize.ct.Grid field;");
            case PERTURBATIONS_NEED_ONLY_API ->
                new Fixture("perturbations", "org.superiorize.targets.MedianTarget field;");
            case PROXIMITY_NEEDS_ONLY_API -> new Fixture("proximity", "org.superiorize.core.curves.Curve field;");
            case FORMATS_NEED_ONLY_API ->
                new Fixture("formats", "org.superiorize.experiments.settings.Experiment field;");
            case TESTKIT_NEEDS_ONLY_API -> new Fixture("testkit", "org.superiorize.ct.Grid field;");
            case SIMD_NEEDS_ONLY_API -> new Fixture("simd", "org.superiorize.ct.Grid field;");
            case PLUGIN_MODULES_ARE_REACHED_ONLY_AS_SERVICES ->
                new Fixture("experiments", "Object field = new org.superiorize.targets.MedianTarget(null);");
            case COMPONENTS_ARE_NEVER_NAMED_BY_CLASS ->
                new Fixture(
                        "experiments", "Object field = org.superiorize.core.providers.GeometricStepsProvider.class;");
            case EMBEDDING_NEEDS_NO_SERVICE_LOADER ->
                new Fixture("core", "Object field = java.util.ServiceLoader.load(Runnable.class);");
            case GUICE_STARTS_AT_EXPERIMENTS -> new Fixture("core", "@com.google.inject.Inject Object field;");
            case MICROMETER_STARTS_AT_EXPERIMENTS ->
                new Fixture("perturbations", "io.micrometer.core.instrument.Counter field;");
            case VAVR_STAYS_OUT_OF_API_AND_THE_ALGORITHMS -> new Fixture("targets", "io.vavr.Tuple0 field;");
            case PICOCLI_STAYS_IN_THE_LAUNCHER -> new Fixture("experiments", "picocli.CommandLine field;");
            case THE_VECTOR_API_STAYS_IN_SIMD -> new Fixture("ct", "jdk.incubator.vector.FloatVector field;");
            case VECTOR_METHODS_ARE_NAMED_FOR_THE_JIT_OPTIONS ->
                new Fixture("simd", "void sum(jdk.incubator.vector.FloatVector v) { v.add(v); }");
            case NOTHING_NEEDS_THE_LAUNCHER -> new Fixture("experiments", "org.superiorize.launcher.Main field;");
            case PRINTING_STAYS_IN_THE_LAUNCHER -> new Fixture("experiments", "void say() { System.err.println(); }");
            case THE_REPORT_IS_MADE_FROM_PLAIN_RECORDS -> new Fixture("experiments.report", "java.awt.Font field;");
            case EXPERIMENTS_FLOW_ONE_WAY ->
                new Fixture("experiments.run", "org.superiorize.experiments.recording.RunFolder field;");
            case LINEAR_PROBLEMS_KNOW_NO_SCAN -> new Fixture("experiments.problem", "org.superiorize.ct.Grid field;");
            case A_RUN_KNOWS_NO_FILE -> new Fixture("experiments.run", "java.nio.file.Path field;");
            case ONLY_THE_WIRING_COMPOSES_WITH_GUICE ->
                new Fixture("experiments.jobs", "com.google.inject.Injector field;");
            case MUTABLE_STATE_BELONGS_TO_A_RUN -> new Fixture("perturbations", "static long trials;");
            case PARTS_LEAVE_STARTING_PROCESSES_TO_THE_RUNNER ->
                new Fixture("targets", "Object field = new ProcessBuilder();");
            case NO_PACKAGE_CYCLES -> new Fixture("core", "org.superiorize.core.partner.Partner field;");
        };
    }

    static Violations compileInto(Path folder) {
        List<JavaFileObject> sources = new ArrayList<>();
        for (Layering rule : Layering.values()) {
            sources.add(source(rule.name(), of(rule)));
        }
        sources.add(source("Partner", new Fixture("core.partner", "org.superiorize.core.NO_PACKAGE_CYCLES field;")));
        List<String> options = List.of("-d", folder.toString(), "-proc:none", "--add-modules", "jdk.incubator.vector");
        StringWriter messages = new StringWriter();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .getTask(messages, null, null, options, null, sources)
                        .call())
                .withFailMessage(messages::toString)
                .isTrue();
        return new Violations(folder);
    }

    /** The class that is named after the rule, and the one that closes a cycle with it. */
    JavaClasses against(Layering rule) {
        return new ClassFileImporter()
                .withImportOption(file -> file.contains("/" + rule + ".class") || file.contains("/Partner.class"))
                .importPath(folder);
    }

    private static JavaFileObject source(String name, Fixture fixture) {
        return new SimpleJavaFileObject(URI.create("string:///" + name + ".java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public String getCharContent(boolean ignoreEncodingErrors) {
                return "package org.superiorize.%s; public class %s { %s }"
                        .formatted(fixture.inPackage(), name, fixture.members());
            }
        };
    }
}
