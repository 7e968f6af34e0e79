package org.superiorize.experiments.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.Counting;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;
import org.superiorize.api.plugin.MethodProvider;
import org.superiorize.core.Iterate;
import org.superiorize.core.PhaseTimes;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.wiring.Meters;
import org.superiorize.experiments.wiring.Parts;
import org.superiorize.experiments.wiring.RunGraph;

/** What a run has reached: its curve, its counts, and the point and the state of its last whole iterate. */
final class History {
    /** The prefix for the state of parts that the loop does not see, such as the terms of a sum. */
    private static final String INNER = "inner/";

    private final ProblemInstance instance;
    private final Parts parts;
    private final MethodProvider.Iteration iteration;
    private final Meters meters;
    private final Optional<Snapshot> from;

    private final List<CurveRow> curve = new ArrayList<>();
    private final Map<String, Long> counts = new TreeMap<>();
    private Map<String, Long> countsSeen = Map.of();
    private double[] point;
    private boolean lasting;
    private @Nullable State latestState;

    /** What the parts held at the iterate that has been set aside, until that is recorded. */
    private @Nullable Held aside;

    /** The states of the inner parts by role, and what all parts have counted since the iterate before. */
    private record Held(Map<String, State> states, Map<String, Long> counted) {}

    /** Takes over the array {@code start}. */
    History(ProblemInstance instance, RunGraph graph, Optional<Snapshot> from, double[] start) {
        this.instance = instance;
        this.parts = graph.parts();
        this.iteration = graph.get(MethodProvider.Iteration.class);
        this.meters = graph.get(Meters.class);
        this.from = from;
        this.point = start;
        from.ifPresent(snapshot -> {
            curve.addAll(snapshot.curve());
            counts.putAll(snapshot.counts());
        });
    }

    double[] point() {
        return point;
    }

    double firstProximity() {
        return curve.get(0).proximity();
    }

    double lastProximity() {
        return curve.get(curve.size() - 1).proximity();
    }

    /** See {@link Run#lastingIterates}. */
    void lastingIterates() {
        lasting = true;
    }

    /** The caller may change the result, but not an iterate. */
    void separateResult() {
        point = lasting ? point.clone() : point;
    }

    void restoreInnerParts(State state) {
        inner().forEach((role, part) -> part.restore(state.part(INNER + role)));
    }

    /** The array for an iterate that is recorded before x changes again. */
    double[] keep(double[] x) {
        return lasting ? x.clone() : x;
    }

    /** The array for an iterate that is recorded after x and the parts have moved on. It overwrites the last iterate. */
    double[] setAside(double[] x) {
        aside = held();
        if (lasting) {
            return x.clone();
        }
        System.arraycopy(x, 0, point, 0, x.length);
        return point;
    }

    /** Records an iterate, whose array x came from {@link #keep} or {@link #setAside}. */
    void record(Iterate iterate, double[] x) {
        Held held = aside == null ? held() : aside;
        State state = iterate.state();
        for (Map.Entry<String, State> part : held.states.entrySet()) {
            state = state.withPart(INNER + part.getKey(), part.getValue());
        }
        // All that can fail is done, so the point, the state and the curve stay those of one iterate.
        if (lasting) {
            point = x;
        } else if (aside == null) {
            System.arraycopy(x, 0, point, 0, x.length);
        }
        aside = null;
        latestState = state;
        if (iterate.iteration() == curve.size()) { // A resumed run sees its first iterate for the second time.
            PhaseTimes times = iterate.times();
            CurveRow row = new CurveRow(
                    iterate.iteration(),
                    iterate.proximity(),
                    iterate.target(),
                    times.perturbationSeconds(),
                    times.operatorSeconds(),
                    times.proximitySeconds(),
                    instance.truth().map(this::distanceTo).orElse(Double.NaN));
            curve.add(row);
            held.counted.forEach((name, count) -> counts.merge(name, count, Long::sum));
            meters.show(row);
            meters.add(List.of(row), held.counted);
        }
    }

    private Held held() {
        Map<String, State> states = new LinkedHashMap<>();
        inner().forEach((role, part) -> states.put(role, part.save()));
        return new Held(states, countsSinceLastIterate());
    }

    private double distanceTo(double[] truth) {
        int offset = instance.part().offset();
        double sum = 0;
        for (int j = 0; j < truth.length; j++) {
            sum += (point[offset + j] - truth[j]) * (point[offset + j] - truth[j]);
        }
        return Math.sqrt(sum);
    }

    /** Differences work whether or not a part keeps its totals in its saved state. */
    private Map<String, Long> countsSinceLastIterate() {
        Set<Object> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        distinct.addAll(parts.byRole().values());
        distinct.addAll(List.of(iteration.perturbation(), iteration.operator()));
        Map<String, Long> totals = new TreeMap<>();
        for (Object part : distinct) {
            if (part instanceof Counting counting) {
                counting.counts().forEach((name, count) -> totals.merge(name, count, Long::sum));
            }
        }
        Map<String, Long> more = new TreeMap<>(totals);
        more.replaceAll((name, total) -> total - countsSeen.getOrDefault(name, 0L));
        countsSeen = totals;
        return more;
    }

    /** The parts with a state that the loop does not save itself. */
    private Map<String, Stateful> inner() {
        Map<String, Object> others = new LinkedHashMap<>(parts.byRole());
        Stream.of(Kind.TARGET, Kind.PROXIMITY, Kind.STOP).forEach(kind -> others.remove(kind.toString()));
        others.values().removeAll(List.of(iteration.perturbation(), iteration.operator()));
        Map<String, Stateful> inner = new LinkedHashMap<>();
        others.forEach((role, part) -> {
            if (part instanceof Stateful stateful) {
                inner.put(role, stateful);
            }
        });
        return inner;
    }

    /** See {@link Run#reached}. */
    Optional<Snapshot> reached() {
        if (aside != null && !lasting) {
            return Optional.empty(); // The point is that of an iterate which could not be measured.
        }
        return latestState == null
                ? from
                : Optional.of(new Snapshot(List.copyOf(curve), point, latestState, new TreeMap<>(counts)));
    }
}
