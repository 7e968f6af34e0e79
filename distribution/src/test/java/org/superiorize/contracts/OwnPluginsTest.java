package org.superiorize.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.superiorize.api.ImageShape;
import org.superiorize.api.Problem;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.plugin.InitialProvider;
import org.superiorize.api.plugin.MethodProvider;
import org.superiorize.api.plugin.OperatorProvider;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.api.plugin.PerturbationProvider;
import org.superiorize.api.plugin.Provider;
import org.superiorize.api.plugin.ProximityProvider;
import org.superiorize.api.plugin.StepSizesProvider;
import org.superiorize.api.plugin.TargetProvider;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.projection.Precision;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.targets.MedianTarget;
import org.superiorize.targets.TotalVariation;
import org.superiorize.testkit.MethodContract;
import org.superiorize.testkit.OperatorContract;
import org.superiorize.testkit.PerturbationContract;
import org.superiorize.testkit.ProviderContract;
import org.superiorize.testkit.ProximityContract;
import org.superiorize.testkit.StepSizesContract;
import org.superiorize.testkit.TargetContract;

/** Every provider on the class path keeps its contract: as it comes, and with each choice that it offers. */
class OwnPluginsTest {
    private static final ImageShape SHAPE = new ImageShape(6, 7);
    private static final double[] IMAGE =
            new Random(2).doubles(SHAPE.size(), 0.5, 1.5).toArray();
    private static final Problem SCAN = scan();

    /** Values for the parameters that have no default. */
    private static final Map<String, Map<String, String>> REQUIRED = Map.of(
            "black-box", Map.of("command", blackBox()),
            "formula", Map.of("term", "sqrt(abs(x - median(x, right, below))) + (x - left)^2"),
            "densities", Map.of("values", "0 0.8 1.5"),
            "linear", Map.of("cost", "cost.npy"),
            "prior", Map.of("image", "prior.npy"),
            "sum", Map.of("of", "0.5*first + 2*second"));

    /** What a part gets when it asks for a target. */
    private static final List<Supplier<TargetFunction>> TARGETS =
            List.of(() -> new TotalVariation(SHAPE), () -> new MedianTarget(SHAPE));

    @TestFactory
    Stream<DynamicNode> targets() {
        return each(
                TargetProvider.class,
                (provider, arguments) -> Stream.concat(
                        Stream.of(new Target(provider, arguments, Optional.empty())),
                        TARGETS.stream()
                                .filter(inner -> Set.of("sum", "prior").contains(provider.name()))
                                .map(inner -> new Target(provider, arguments, Optional.of(inner)))));
    }

    @TestFactory
    Stream<DynamicNode> perturbations() {
        return each(
                PerturbationProvider.class,
                (provider, arguments) -> Stream.concat(
                        Stream.of(new Perturbation(provider, arguments, Optional.empty())),
                        TARGETS.stream()
                                .filter(target ->
                                        provider.missingFrom(target.get()).isEmpty())
                                .map(target -> new Perturbation(provider, arguments, Optional.of(target)))));
    }

    /** Those that need no array and no program. */
    @TestFactory
    Stream<DynamicNode> targetsOnAVolume() {
        return each(
                TargetProvider.class,
                (provider, arguments) -> Stream.of(provider)
                        .filter(any ->
                                !Set.of("black-box", "linear", "prior", "sum").contains(provider.name()))
                        .map(any -> new TargetContract() {
                            @Override
                            protected TargetProvider provider() {
                                return provider;
                            }

                            @Override
                            protected Map<String, String> arguments() {
                                return arguments;
                            }

                            @Override
                            protected int[] problemExtent() {
                                return needsPatches(provider) ? new int[] {3, 9, 10} : new int[] {3, 4, 5};
                            }
                        }));
    }

    /** On a stored matrix, and on a scan, where they work a view at a time. */
    @TestFactory
    Stream<DynamicNode> operators() {
        return each(
                OperatorProvider.class,
                (provider, arguments) ->
                        Stream.of(new Operator(provider, arguments, false), new Operator(provider, arguments, true)));
    }

    @TestFactory
    Stream<DynamicNode> proximities() {
        return each(
                ProximityProvider.class,
                (provider, arguments) -> Stream.of(new ProximityContract() {
                    @Override
                    protected ProximityProvider provider() {
                        return provider;
                    }

                    @Override
                    protected Map<String, String> arguments() {
                        return arguments;
                    }
                }));
    }

    @TestFactory
    Stream<DynamicNode> stepSizes() {
        return each(
                StepSizesProvider.class,
                (provider, arguments) -> Stream.of(new StepSizesContract() {
                    @Override
                    protected StepSizesProvider provider() {
                        return provider;
                    }

                    @Override
                    protected Map<String, String> arguments() {
                        return arguments;
                    }
                }));
    }

    @TestFactory
    Stream<DynamicNode> methods() {
        return each(
                MethodProvider.class,
                (provider, arguments) -> Stream.of(new MethodContract() {
                    @Override
                    protected MethodProvider provider() {
                        return provider;
                    }

                    @Override
                    protected Map<String, String> arguments() {
                        return arguments;
                    }
                }));
    }

    @TestFactory
    Stream<DynamicNode> startingPoints() {
        return each(
                InitialProvider.class,
                (provider, arguments) -> Stream.of(new ProviderContract<double[]>() {
                    @Override
                    protected InitialProvider provider() {
                        return provider;
                    }

                    @Override
                    protected Map<String, String> arguments() {
                        return arguments;
                    }

                    @Override
                    protected Problem problem() {
                        return SCAN;
                    }
                }));
    }

    private static <P extends Provider<?>> Stream<DynamicNode> each(
            Class<P> kind, BiFunction<P, Map<String, String>, Stream<? extends ProviderContract<?>>> contracts) {
        List<P> providers = ServiceLoader.load(kind).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        assertThat(providers).isNotEmpty();
        return providers.stream()
                .flatMap(provider -> variants(provider).stream()
                        .map(arguments -> DynamicContainer.dynamicContainer(
                                provider.name() + " " + arguments,
                                contracts.apply(provider, arguments).flatMap(ProviderContract::contract))));
    }

    private static List<Map<String, String>> variants(Provider<?> provider) {
        Map<String, String> required = REQUIRED.getOrDefault(provider.name(), Map.of());
        List<Map<String, String>> variants = new ArrayList<>(List.of(required));
        for (Parameter<?> parameter : provider.parameters()) {
            if (parameter.kind() == Parameter.Kind.CHOICE) {
                for (String choice : parameter.range().replace("one of ", "").split(", ")) {
                    Map<String, String> variant = new TreeMap<>(required);
                    variant.put(parameter.name(), choice);
                    if (!parameter.defaultValue().equals(Optional.of(choice))) {
                        variants.add(variant);
                    }
                }
            }
        }
        return variants;
    }

    private static Problem scan() {
        double[] angles =
                IntStream.range(0, 12).mapToDouble(view -> view * Math.PI / 12).toArray();
        Scan scan = new Scan(new Beam.Parallel(), Detector.centered(11, 1), angles);
        Matrix matrix =
                ScanMatrix.of(new Grid(SHAPE.rows(), SHAPE.columns(), 1), scan, Precision.DOUBLE, Workers.SERIAL);
        double[] sinogram = new double[matrix.rows()];
        matrix.multiply(IMAGE, sinogram);
        return LinearProblem.equations(matrix, sinogram).withShape(SHAPE);
    }

    private static String blackBox() {
        return "\"%s\" -XX:TieredStopAtLevel=1 -cp target/test-classes %s"
                .formatted(Path.of(System.getProperty("java.home"), "bin", "java"), SquaresProgram.class.getName());
    }

    private static boolean needsPatches(TargetProvider provider) {
        return provider.name().equals("patch-rank");
    }

    private static final class Target extends TargetContract {
        private final TargetProvider provider;
        private final Map<String, String> arguments;
        private final Optional<Supplier<TargetFunction>> inner;

        Target(TargetProvider provider, Map<String, String> arguments, Optional<Supplier<TargetFunction>> inner) {
            this.provider = provider;
            this.arguments = arguments;
            this.inner = inner;
        }

        @Override
        protected TargetProvider provider() {
            return provider;
        }

        @Override
        protected Map<String, String> arguments() {
            return arguments;
        }

        @Override
        protected int[] problemExtent() {
            return needsPatches(provider) ? new int[] {12, 11} : super.problemExtent();
        }

        @Override
        protected TargetFunction target() {
            return inner.map(Supplier::get).orElseGet(super::target);
        }
    }

    private static final class Perturbation extends PerturbationContract {
        private final PerturbationProvider provider;
        private final Map<String, String> arguments;
        private final Optional<Supplier<TargetFunction>> target;

        Perturbation(
                PerturbationProvider provider,
                Map<String, String> arguments,
                Optional<Supplier<TargetFunction>> target) {
            this.provider = provider;
            this.arguments = arguments;
            this.target = target;
        }

        @Override
        protected PerturbationProvider provider() {
            return provider;
        }

        @Override
        protected Map<String, String> arguments() {
            return arguments;
        }

        @Override
        protected TargetFunction target() {
            return target.map(Supplier::get).orElseGet(super::target);
        }

        /** Plug-and-play steps are defined by the denoiser alone. */
        @Override
        protected boolean consultsTarget() {
            return !provider.name().equals("denoiser");
        }
    }

    private static final class Operator extends OperatorContract {
        private final OperatorProvider provider;
        private final Map<String, String> arguments;
        private final boolean onScan;

        Operator(OperatorProvider provider, Map<String, String> arguments, boolean onScan) {
            this.provider = provider;
            this.arguments = arguments;
            this.onScan = onScan;
        }

        @Override
        protected OperatorProvider provider() {
            return provider;
        }

        @Override
        protected Map<String, String> arguments() {
            return arguments;
        }

        @Override
        protected Problem problem() {
            return onScan ? SCAN : super.problem();
        }

        @Override
        protected double[] feasiblePoint() {
            return onScan ? IMAGE.clone() : super.feasiblePoint();
        }
    }
}
