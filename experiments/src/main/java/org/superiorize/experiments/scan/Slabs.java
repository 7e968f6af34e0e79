package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.ProblemSettings.ROLL;
import static org.superiorize.experiments.settings.ProblemSettings.SLABS;
import static org.superiorize.experiments.settings.RunSettings.ITERATIONS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Padding;
import org.superiorize.experiments.settings.Source;

/**
 * A cone's volume cut into slabs. Each is reconstructed from the rows that see it, on a grid that holds all that those rows
 * see. All the grids have one height, so that one set of step sizes acts alike in every slab. Far from the source's plane
 * the rays are steep and most of a grid is padding, so the slabs there are thinner.
 *
 * <p>A record holds only the number of slabs, so for saved jobs to resume, the cuts must never change.
 */
final class Slabs {
    /** The slices that a slab makes beyond each cut and then drops, so that a target sees the same on both sides of the cut. */
    private static final int OVERLAP = 2;

    /** The heights to try, over the least that would do. A taller grid needs fewer cuts, and leaves more for the slabs with most rays. */
    private static final double[] HEIGHTS = {1, 1.03, 1.06, 1.1, 1.2, 1.4};

    private final ConeSlab whole;
    private final double roll;
    private final boolean iterates;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<ConeSlab> regions = new ArrayList<>();

    /** Cuts a volume into so many slabs, of which the largest is as small as can be. */
    private Slabs(ConeSlab whole, int count, Experiment experiment) {
        this.whole = whole;
        roll = experiment.number(ROLL).orElse(0);
        iterates = experiment.get(ITERATIONS) > 0;
        int lowest = least(1, whole.height(), height -> cuts(height, count).isPresent());
        Cuts best = DoubleStream.of(HEIGHTS)
                .mapToInt(factor -> Math.min(whole.height(), (int) (factor * lowest)))
                .distinct()
                .mapToObj(height -> exactly(count, height))
                .min(Comparator.comparingDouble(Cuts::size))
                .orElseThrow();
        List<Integer> cuts = best.places;
        for (int k = 0; k < count; k++) {
            ConeSlab slab = heightened(slab(cuts.get(k), cuts.get(k + 1)), iterates ? best.height : 0);
            regions.add(slab);
            int first = whole.slab().first() + cuts.get(k);
            pieces.add(new Piece(
                    k,
                    cuts.get(k),
                    cuts.get(k + 1) - cuts.get(k),
                    first - slab.slab().first()));
        }
    }

    /**
     * Where slabs begin and end, on grids of one height.
     *
     * @param size the voxels and the rays of the largest, which take about as much memory each
     */
    private record Cuts(List<Integer> places, int height, double size) {}

    /** Cuts for a height that needs no more than so many slabs. The slabs with most rays are halved until there are that many. */
    private Cuts exactly(int count, int height) {
        List<Integer> places =
                cuts(height, count).or(() -> cuts(whole.height(), count)).orElseThrow();
        List<Double> rays = new ArrayList<>();
        IntFunction<Double> raysOf = k -> {
            ConeSlab slab = slab(places.get(k), places.get(k + 1));
            return (double) slab.band().count() * slab.fan().rays();
        };
        IntStream.range(0, places.size() - 1).mapToObj(raysOf).forEach(rays::add);
        while (rays.size() < count) {
            int most = IntStream.range(0, rays.size())
                    .filter(k -> places.get(k + 1) - places.get(k) > 1)
                    .boxed()
                    .max(Comparator.comparingDouble(rays::get))
                    .orElseThrow();
            places.add(most + 1, (places.get(most) + places.get(most + 1)) / 2);
            rays.set(most, raysOf.apply(most));
            rays.add(most + 1, raysOf.apply(most + 1));
        }
        int needed = IntStream.range(0, count)
                .map(k -> slab(places.get(k), places.get(k + 1)).height())
                .max()
                .orElseThrow();
        return new Cuts(places, needed, (double) needed * whole.plane().size() + Collections.max(rays));
    }

    /** The settings of a scan, with {@code --slabs auto} if it is a cone that may go into slabs unasked. */
    static Experiment asked(ScanLayout layout, boolean maySplit) {
        Experiment given = layout.experiment();
        return maySplit && !given.has(SLABS) && layout.geometry() instanceof ConeGeometry
                ? given.with(SLABS, Source.Word.AUTO)
                : given;
    }

    /**
     * The slabs that {@code --slabs} asks for; empty if the region is to be one run.
     *
     * @throws InvalidInputException if neither fits the memory
     */
    static Optional<Slabs> of(Region region, Experiment experiment) {
        OptionalDouble given = experiment.number(SLABS);
        if (experiment.has(SLABS) && !region.footprint(experiment).fits()) {
            System.gc(); // What looks used may be garbage.
        }
        boolean whole = !experiment.has(SLABS)
                || given.orElse(0) == 1
                || (given.isEmpty() && region.footprint(experiment).fits());
        if (whole
                || !(region instanceof ConeSlab cone)
                || (given.isEmpty() && cone.slab().count() == 1)) {
            region.requireRoom(experiment);
            return Optional.empty();
        }
        int slices = cone.slab().count();
        if (given.orElse(0) > slices) {
            throw new InvalidInputException("--slabs " + (long) given.getAsDouble() + " is more than the volume's "
                    + Notation.count(slices, "slice") + ". Give fewer, or auto.");
        }
        IntPredicate fits = count -> new Slabs(cone, count, experiment)
                .largest(experiment)
                .footprint(experiment)
                .fits();
        // Thinner slabs would hardly be lower, since their overlap and padding remain.
        int most = Math.max(2, slices / OVERLAP / 2);
        int count = (int) given.orElseGet(() -> least(2, most, fits));
        Slabs slabs = new Slabs(cone, count, experiment);
        ConeSlab largest = slabs.largest(experiment);
        if (given.isEmpty() && !largest.footprint(experiment).fits()) {
            largest.requireRoom(
                    experiment,
                    String.format(
                            Locale.ROOT,
                            "A cone of %,.0f voxels is too large even for %d slabs. The largest slab",
                            cone.footprint(experiment).unknowns(),
                            count));
        }
        largest.footprint(experiment)
                .require("The largest of " + count + " slabs", () -> " Or give more --slabs, or --slabs auto.");
        slabs.regions.forEach(ConeSlab::requireSeen);
        return Optional.of(slabs);
    }

    /** The least number in a range from which on a test holds, or the end of the range. */
    private static int least(int first, int last, IntPredicate holds) {
        int low = first;
        int high = last;
        while (low < high) {
            // Doubling comes first, since the answer is often small.
            int middle = Math.min((low + high) >>> 1, 2 * low);
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Where slabs that are each as thick as a grid of this height allows begin and end; empty if they would be too many. */
    private Optional<List<Integer>> cuts(int height, int most) {
        int slices = whole.slab().count();
        List<Integer> cuts = new ArrayList<>(List.of(0));
        for (int first = 0; first < slices; first = cuts.get(cuts.size() - 1)) {
            int start = first;
            int end = least(first + 1, slices + 1, tried -> slab(start, tried).height() > height) - 1;
            if (end == first || cuts.size() > most) {
                return Optional.empty();
            }
            cuts.add(end);
        }
        return Optional.of(cuts);
    }

    /** The slab between two cuts, with its overlap, and with the padding that it needs within the whole volume's grid. */
    private ConeSlab slab(int first, int end) {
        int overlap = iterates ? OVERLAP : 0;
        int from = Math.max(0, first - overlap);
        ConeSlab slab = whole.run(from, Math.min(whole.slab().count(), end + overlap) - from, roll);
        Padding room = room(slab);
        return !iterates
                ? slab
                : slab.padded(new Padding(
                        Math.min(room.above(), slab.slab().padAbove(slab.band())),
                        Math.min(room.below(), slab.slab().padBelow(slab.band()))));
    }

    /** The slices of the whole volume's grid that lie above and below a slab. */
    private Padding room(ConeSlab slab) {
        int above = whole.pad().above() + slab.slab().first() - whole.slab().first();
        return new Padding(above, whole.height() - above - slab.slab().count());
    }

    private ConeSlab heightened(ConeSlab slab, int height) {
        int lacking = Math.max(0, height - slab.height());
        int below = Math.min(lacking, room(slab).below() - slab.pad().below());
        return slab.padded(
                new Padding(slab.pad().above() + lacking - below, slab.pad().below() + below));
    }

    private ConeSlab largest(Experiment experiment) {
        return Collections.max(
                regions,
                Comparator.comparingLong(slab -> slab.footprint(experiment).bytes()));
    }

    long bytesOfLargest(Experiment experiment) {
        return largest(experiment).footprint(experiment).bytesAtPeak();
    }

    List<Piece> pieces() {
        return List.copyOf(pieces);
    }

    ConeSlab region(Piece piece) {
        return regions.get(piece.number());
    }

    /** The rays of a slab, on a grid with as many voxels for each ray as the whole volume has. */
    ConeSlab likeWhole(Piece piece) {
        ConeSlab own = region(piece);
        double share = (double) own.band().count()
                * own.fan().views()
                / whole.band().count()
                / whole.fan().views();
        int height = (int) Math.max(1, Math.round(share * whole.height()));
        SlabGeometry slices = own.slab().run(own.slab().first() + (own.slab().count() - height) / 2, height);
        return new ConeSlab(own.geometry(), slices, own.views(), own.band(), own.rowBin(), Padding.of(0), false);
    }

    /** The slab whose middle row is nearest to the middle of the rows that hold the object; of a helix, the middle slab. */
    Piece nearest(SlabGeometry.Rows filled) {
        int middle = (filled.first() + filled.end()) / 2;
        return whole.scan().rises()
                ? pieces.get(pieces.size() / 2)
                : Collections.min(pieces, Comparator.comparingInt(piece -> {
                    ConeSlab slab = region(piece);
                    return Math.abs(slab.band().first() + slab.middleRow() - middle);
                }));
    }

    /** Says how the volume is cut. */
    String describe() {
        IntSummaryStatistics thickness = pieces.stream().mapToInt(Piece::slices).summaryStatistics();
        return pieces.size() + " slabs of "
                + (thickness.getMin() < thickness.getMax() ? thickness.getMin() + " to " : "")
                + Notation.count(thickness.getMax(), "slice")
                + (iterates ? ", each on a grid of " + regions.get(0).height() + " while iterating." : ".");
    }
}
