package org.superiorize.experiments.scan.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.measured.Neighbours;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.diagnostics.Places;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.settings.Source;

/** Tells the user of views that do not go with their neighbours. */
public final class ViewWarnings {
    private ViewWarnings() {}

    /** Refuses a scan that has not turned, unless it is to be taken as it is. */
    public static void requireTurning(ScanLayout layout, Diagnostics out) {
        double[] angles = layout.selected().angles();
        if (angles.length > 2 && Arrays.stream(angles).allMatch(angle -> angle == angles[0])) {
            String fault = "All " + angles.length + " angles are equal, at " + Notation.brief(Math.toDegrees(angles[0]))
                    + "°, as if they had not been recorded. Give them with --angles-deg, as in --angles-deg 0:180.";
            if (layout.screens(Screens.Kind.LAYOUT)) {
                throw new InvalidInputException(fault);
            }
            out.warn(Kind.EQUAL_ANGLES, fault);
        }
    }

    /** A warning of views that do not belong where they are. */
    static Optional<Diagnostic> misplaced(ScanLayout layout, Neighbours neighbours) {
        BitSet strays = inFile(neighbours.strays(), layout);

        if (neighbours.areUnrelated()) {
            return Optional.of(new Diagnostic(
                    Kind.UNRELATED_VIEWS,
                    "Views at neighbouring angles are as different as any two. If they were not taken in the order"
                            + " of the angles, give --angles-deg as a list; and check --axes."));
        } else if (!strays.isEmpty()) {
            return Optional.of(new Diagnostic(
                    Kind.STRAY_VIEWS,
                    "Unlike the views on either side, and so not of this object at that angle: "
                            + Places.runs("view", strays) + ". " + leaveOut(strays, layout)));
        }
        return Optional.empty();
    }

    /** A warning of a scan that stands still or leaps. */
    static Optional<Diagnostic> uneven(ScanLayout layout, Neighbours neighbours) {
        BitSet copies = inFile(neighbours.copies(), layout);
        BitSet breaks = inFile(neighbours.breaks(), layout);
        if (!copies.isEmpty()) {
            return Optional.of(new Diagnostic(
                    Kind.COPIED_VIEWS,
                    "An exact copy of the view before, though the angle has changed: "
                            + Places.runs("view", copies) + ". " + leaveOut(copies, layout)
                            + " If the later views have moved up by a copy, list the angles."));
        } else if (!breaks.isEmpty()) {
            return Optional.of(
                    new Diagnostic(
                            Kind.VIEWS_JUMP,
                            "The views jump after " + Places.runs("view", breaks)
                                    + ", far more than the angles say. If views"
                                    + " are missing there, give --angles-deg as a list. If the object moved, keep one part with --views."));
        }
        return Optional.of(new Diagnostic(
                        Kind.OTHER_SPAN,
                        "The angles make a full turn, but the last view does not lead back to the first. Check --angles-deg;"
                                + " a half turn is 0:180."))
                .filter(any -> neighbours.isOpenAtSeam());
    }

    private static BitSet inFile(BitSet selected, ScanLayout layout) {
        BitSet views = new BitSet();
        selected.stream().forEach(k -> views.set(layout.views()[k]));
        return views;
    }

    private static String leaveOut(BitSet views, ScanLayout layout) {
        BitSet kept = new BitSet();
        IntStream.of(layout.views()).forEach(kept::set);
        kept.andNot(views);
        if (kept.isEmpty()) {
            return "Check the angles.";
        }
        String flags = "To leave that out, give --views " + Selection.of(kept);
        int all = layout.stack().views();
        int rest = views.previousClearBit(all - 1) + 1;
        if (rest < all
                && layout.experiment().find(ProblemSettings.ANGLES_DEG).orElse(null) instanceof Source.Range range) {
            // A range is spread over the views that do not belong to it too.
            int end = range.endIncluded() ? 1 : 0;
            double stretched = range.start() + (range.end() - range.start()) * (all - end) / Math.max(1, rest - end);
            return flags + ", and if the other views alone span " + range + ", also --angles-deg "
                    + new Source.Range(range.start(), Notation.rounded(stretched, 8), range.endIncluded()) + ".";
        }
        return flags + ".";
    }
}
