package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.BIN;
import static org.superiorize.experiments.settings.ProblemSettings.JOINT;
import static org.superiorize.experiments.settings.ProblemSettings.ROLL;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SLICES;
import static org.superiorize.experiments.settings.ProblemSettings.TRUTH;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.region.Slices;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Padding;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.settings.Size;

/** Chooses the region that the settings ask for. No projection is read. */
final class Regions {
    private Regions() {}

    /** The one unknown of a scan; of a stack of separate slices, the middle one. A cone has only the padding that is given. */
    static Region of(ScanLayout layout, Inputs inputs) {
        if (layout.geometry() instanceof ConeGeometry cone) {
            return slab(cone, layout, inputs);
        }
        boolean joint = layout.isStack() && layout.experiment().get(JOINT);
        return joint ? slices(layout, layout.slices(), false) : slice(layout, layout.middleSlice());
    }

    static Region slice(ScanLayout layout, int slice) {
        return slices(layout, new int[] {slice}, true);
    }

    private static Region slices(ScanLayout layout, int[] chosen, boolean isImage) {
        List<Scan> fans = IntStream.of(chosen)
                .limit(layout.isTilted() ? chosen.length : 1)
                .mapToObj(slice -> layout.centeredAs(layout.experiment(), slice).used())
                .toList();
        return new Slices(
                layout.geometry(), layout.grid(), fans, chosen, layout.stack().slices(), isImage);
    }

    private static ConeSlab slab(ConeGeometry geometry, ScanLayout layout, Inputs inputs) {
        Experiment experiment = layout.experiment();
        int bin = experiment.get(BIN);
        if (bin > layout.stack().slices()) {
            throw new InvalidInputException(
                    "--bin " + bin + " is more than the " + count(layout.stack().slices(), "row") + " of "
                            + layout.stack() + ". A cone's projections are binned both ways; give a smaller number.");
        }
        Detector panel = Sinogram.binned(layout.panel(), bin);
        Selection selection = experiment.find(SLICES).orElse(Selection.all());
        int seen = SlabGeometry.slicesSeen(layout.moving(), panel, layout.grid());
        int part = experiment.has(SLICES) ? selection.indices(Math.min(seen, Grid.longestSide())).length : 0;
        // A truth with as many slices as are chosen is theirs, and says nothing of the whole.
        int slices = experiment
                .find(SIZE)
                .map(Size::slices)
                .orElse(OptionalInt.empty())
                .orElseGet(() -> slicesOfTruth(experiment, inputs).stream()
                        .filter(count -> count != part)
                        .findFirst()
                        .orElse(seen));
        int[] chosen = selection.indices(Math.min(slices, Grid.longestSide() + 1));
        if (chosen.length == 0 || IntStream.range(0, chosen.length).anyMatch(k -> chosen[k] != chosen[0] + k)) {
            throw new InvalidInputException(
                    "--slices " + selection + " is no run of the volume's slices, which are 0 to " + (slices - 1)
                            + ". A cone's rays cross slices, so give K to preview one, or A:B with no step.");
        }
        SlabGeometry slab = new SlabGeometry(layout.used(), panel, layout.grid(), slices, chosen[0], chosen.length);
        ConeSlab region = ConeSlab.of(geometry, slab, experiment.number(ROLL).orElse(0), bin, selection.isSingle());
        region.requireSeen();
        return region.padded(Padding.in(experiment).orElse(Padding.of(0)));
    }

    private static OptionalInt slicesOfTruth(Experiment experiment, Inputs inputs) {
        int[] found = experiment.find(TRUTH).stream()
                .flatMap(reference -> inputs.open(reference).arrays().stream())
                .filter(array -> array.shape().rank() == 3)
                .mapToInt(array -> array.shape().size(0))
                .toArray();
        return found.length == 1 ? OptionalInt.of(found[0]) : OptionalInt.empty();
    }
}
