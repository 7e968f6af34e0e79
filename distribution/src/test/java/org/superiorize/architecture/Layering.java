package org.superiorize.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.CompositeArchRule;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.io.InputFormat;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.api.plugin.Provider;

/** The rules of docs/architecture.md. {@link Violations} has code that breaks each. */
enum Layering {
    EVERY_CLASS_IS_IN_A_KNOWN_MODULE(classes().should().resideInAnyPackage(In.ALL)),

    API_NEEDS_ONLY_THE_JDK_AND_NULLNESS_ANNOTATIONS(classes()
            .that()
            .resideInAPackage(In.API)
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage(In.API, "java..", "com.sun.management", "org.jspecify..")),

    CORE_NEEDS_ONLY_API(needsOnlyApi(In.CORE)),
    CT_NEEDS_ONLY_API(needsOnlyApi(In.CT)),
    TARGETS_NEED_ONLY_API(needsOnlyApi(In.TARGETS)),
    PERTURBATIONS_NEED_ONLY_API(needsOnlyApi(In.PERTURBATIONS)),
    PROXIMITY_NEEDS_ONLY_API(needsOnlyApi(In.PROXIMITY)),
    FORMATS_NEED_ONLY_API(needsOnlyApi(In.FORMATS)),
    TESTKIT_NEEDS_ONLY_API(needsOnlyApi(In.TESTKIT)),
    // It is absent before JDK 25.
    SIMD_NEEDS_ONLY_API(needsOnlyApi(In.SIMD).allowEmptyShould(true)),

    PLUGIN_MODULES_ARE_REACHED_ONLY_AS_SERVICES(noClasses()
            .that()
            .resideInAnyPackage(In.EXPERIMENTS, In.LAUNCHER)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(In.TARGETS, In.PERTURBATIONS, In.PROXIMITY, In.FORMATS, In.SIMD)),

    COMPONENTS_ARE_NEVER_NAMED_BY_CLASS(noClasses()
            .that()
            .resideInAnyPackage(In.EXPERIMENTS, In.LAUNCHER)
            .should()
            .dependOnClassesThat(
                    resideInAnyPackage(In.CORE, In.CT).and(describe("are components", Layering::isComponent)))),

    EMBEDDING_NEEDS_NO_SERVICE_LOADER(noClasses()
            .that()
            .resideInAnyPackage(In.CORE, In.TARGETS, In.PERTURBATIONS, In.PROXIMITY)
            .should()
            .dependOnClassesThat()
            .belongToAnyOf(ServiceLoader.class)),

    GUICE_STARTS_AT_EXPERIMENTS(
            onlyIn(List.of(In.EXPERIMENTS, In.LAUNCHER), "com.google.inject..", "jakarta.inject..")),
    MICROMETER_STARTS_AT_EXPERIMENTS(onlyIn(List.of(In.EXPERIMENTS, In.LAUNCHER), "io.micrometer..")),
    VAVR_STAYS_OUT_OF_API_AND_THE_ALGORITHMS(onlyIn(List.of(In.EXPERIMENTS, In.LAUNCHER), "io.vavr..")),
    PICOCLI_STAYS_IN_THE_LAUNCHER(onlyIn(List.of(In.LAUNCHER), "picocli..")),
    THE_VECTOR_API_STAYS_IN_SIMD(onlyIn(List.of(In.SIMD), "jdk.incubator.vector..")),
    VECTOR_METHODS_ARE_NAMED_FOR_THE_JIT_OPTIONS(noClasses()
            .should()
            .callMethodWhere(describe("a method without InLanes uses a vector", Layering::hidesVector))),
    NOTHING_NEEDS_THE_LAUNCHER(onlyIn(List.of(In.LAUNCHER), In.LAUNCHER)),

    PRINTING_STAYS_IN_THE_LAUNCHER(
            noClasses().that().resideOutsideOfPackage(In.LAUNCHER).should(ACCESS_STANDARD_STREAMS)),

    THE_REPORT_IS_MADE_FROM_PLAIN_RECORDS(classes()
            .that()
            .resideInAPackage(In.REPORT)
            .should()
            .onlyDependOnClassesThat(
                    resideInAnyPackage(In.REPORT, In.API, "org.superiorize.core.curves", "java..", "org.jspecify..")
                            .and(resideOutsideOfPackages("java.awt..", "java.nio.file..")))),

    EXPERIMENTS_FLOW_ONE_WAY(oneWay(
            "catalogue",
            "settings",
            "diagnostics",
            "problem",
            "region",
            "scan.read",
            "scan.check",
            "scan",
            "simulation",
            "posing",
            "wiring",
            "run",
            "tuning",
            "recording",
            "batch",
            "jobs",
            "runner")),
    LINEAR_PROBLEMS_KNOW_NO_SCAN(noClasses()
            .that()
            .resideInAPackage("org.superiorize.experiments.problem")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("org.superiorize.ct..")),
    A_RUN_KNOWS_NO_FILE(noClasses()
            .that()
            .resideInAPackage("org.superiorize.experiments.run")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("java.nio.file..", "java.io..", "org.superiorize.api.io..")),
    ONLY_THE_WIRING_COMPOSES_WITH_GUICE(noClasses()
            .that()
            .resideOutsideOfPackage("org.superiorize.experiments.wiring")
            .should()
            .dependOnClassesThat()
            .belongToAnyOf(Guice.class, Injector.class, Binder.class)),
    MUTABLE_STATE_BELONGS_TO_A_RUN(fields().that().areStatic().should().beFinal()),

    PARTS_LEAVE_STARTING_PROCESSES_TO_THE_RUNNER(noClasses()
            .that()
            // The test kit stands in for the runner.
            .resideOutsideOfPackages(In.EXPERIMENTS, In.LAUNCHER, In.TESTKIT)
            .should()
            .accessTargetWhere(describe("a process is prepared", Layering::preparesProcess))),

    NO_PACKAGE_CYCLES(slices().matching("org.superiorize.(**)").should().beFreeOfCycles());

    /** The packages of each module. */
    static final class In {
        static final String API = "org.superiorize.api..";
        static final String CORE = "org.superiorize.core..";
        static final String CT = "org.superiorize.ct..";
        static final String TARGETS = "org.superiorize.targets..";
        static final String PERTURBATIONS = "org.superiorize.perturbations..";
        static final String PROXIMITY = "org.superiorize.proximity..";
        static final String FORMATS = "org.superiorize.formats..";
        static final String SIMD = "org.superiorize.simd..";
        static final String TESTKIT = "org.superiorize.testkit..";
        static final String EXPERIMENTS = "org.superiorize.experiments..";
        static final String LAUNCHER = "org.superiorize.launcher..";
        static final String[] ALL = {
            API, CORE, CT, TARGETS, PERTURBATIONS, PROXIMITY, FORMATS, SIMD, TESTKIT, EXPERIMENTS, LAUNCHER
        };

        static final String REPORT = "org.superiorize.experiments.report..";

        private In() {}
    }

    final ArchRule rule;

    Layering(ArchRule rule) {
        this.rule = rule;
    }

    private static ArchRule needsOnlyApi(String module) {
        return noClasses()
                .that()
                .resideInAPackage(module)
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.superiorize..").and(resideOutsideOfPackages(module, In.API)));
    }

    /** Each package of {@code experiments} may use those before it, and none after it. */
    private static ArchRule oneWay(String... names) {
        List<String> packages = Stream.of(names)
                .map(name -> "org.superiorize.experiments." + name)
                .toList();
        return CompositeArchRule.of(IntStream.range(0, names.length - 1)
                .mapToObj(k -> noClasses()
                        .that()
                        .resideInAPackage(packages.get(k))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(
                                packages.subList(k + 1, names.length).toArray(String[]::new))
                        .allowEmptyShould(true))
                .toList());
    }

    private static ArchRule onlyIn(List<String> modules, String... library) {
        return noClasses()
                .that()
                .resideOutsideOfPackages(modules.toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(library);
    }

    /** An interface that extends {@code Provider} is a kind of component, and not one itself. */
    private static boolean isComponent(JavaClass type) {
        return !type.isInterface()
                && Stream.of(
                                TargetFunction.class,
                                PerturbationStrategy.class,
                                ProximityFunction.class,
                                FeasibilityOperator.class,
                                Provider.class,
                                InputFormat.class,
                                OutputFormat.class)
                        .anyMatch(type::isAssignableTo);
    }

    private static boolean preparesProcess(JavaAccess<?> access) {
        return (access.getTargetOwner().isEquivalentTo(ProcessBuilder.class)
                        && access.getName().equals("<init>"))
                || (access.getTargetOwner().isEquivalentTo(Runtime.class)
                        && access.getName().equals("exec"));
    }

    /** Asking for the shape of the vectors is no work on them. */
    private static boolean hidesVector(JavaAccess<?> call) {
        return call.getTargetOwner().getName().matches("jdk\\.incubator\\.vector\\..*Vector")
                && !call.getOrigin().getName().endsWith("InLanes");
    }
}
