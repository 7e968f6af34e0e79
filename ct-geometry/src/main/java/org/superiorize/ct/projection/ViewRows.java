package org.superiorize.ct.projection;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.superiorize.ct.Displacement;

/**
 * The rows of each view's panel, as a kernel follows them. Views with one central row and one source height share them.
 * Those of other views are made when they are needed, since keeping them all would take more memory than the data.
 * Thread-safe.
 */
final class ViewRows {
    private final ConeRays cone;
    private final int stride;
    private volatile @Nullable Made last;

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Made(Displacement of, PanelRows[] passes) {}

    /** Row r belongs to pass r mod stride. */
    ViewRows(ConeRays cone, int stride) {
        this.cone = cone;
        this.stride = stride;
    }

    /** The passes of a view, in an array that must not be changed. */
    PanelRows[] of(int view) {
        Displacement own = cone.scan().fan().displacement(view);
        Made made = last;
        if (made == null || made.of.down() != own.down() || made.of.lift() != own.lift()) {
            made = new Made(
                    own,
                    IntStream.range(0, stride)
                            .mapToObj(first -> new PanelRows(cone, view, first, stride))
                            .toArray(PanelRows[]::new));
            last = made;
        }
        return made.passes;
    }
}
