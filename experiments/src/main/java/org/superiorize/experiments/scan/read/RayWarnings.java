package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.Notation.brief;

import java.util.BitSet;
import java.util.Optional;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.Saturation;
import org.superiorize.ct.measured.Screening;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;

/**
 * Counts and locates the faulty rays of one row, with a warning for each cause.
 *
 * @param selected the rays that are used, of which alone anything is said
 */
record RayWarnings(BitSet selected, int cells, Diagnostics out) {
    /** Fewer starved rays than this share of a row leave no streak. */
    private static final double FEWEST_STARVED = 0.002;

    /** Warns of what screening has found, and of counts that it must keep. Returns the rays that are suspect. */
    BitSet tell(Screening screening, Optional<Exposure> exposure) {
        screening
                .leftOut()
                .forEach((cause, rays) -> warn(kind(cause), "Left out for " + words(cause, exposure), rays, ""));
        BitSet suspect = new BitSet();
        screening.suspect().forEach((cause, rays) -> {
            boolean stuck = cause == Screening.Cause.STUCK_CELL;
            String advice = " Line integrals are taken as they are, so expect "
                    + (stuck ? "rings" : "lines across the image") + ". To leave them out, give --screen all.";
            warn(
                    stuck ? Kind.SUSPECT_CELLS : Kind.SUSPECT_ZINGERS,
                    "Suspect for " + words(cause, exposure),
                    rays,
                    advice);
            suspect.or(rays);
        });
        exposure.ifPresent(counts -> tellLimits(counts, screening));
        return suspect;
    }

    private void tellLimits(Exposure counts, Screening screening) {
        Exposure.Clipped air = counts.saturatedAir();
        warn(
                Kind.SATURATED_AIR,
                "The air is saturated: the open beam is at the detector's limit of " + brief(air.limit())
                        + " or above it",
                air.rays(),
                " Thin parts and edges are lost, and densities will be too low. Scan again with a shorter exposure; if only the flat is clipped, give --flat from a shorter one, scaled to this.");
        BitSet starved = counts.starved();
        screening.leftOut().values().forEach(starved::andNot);
        // A row that is dark all over lies in a shadow, or its flat is wrong.
        if (starved.cardinality() > FEWEST_STARVED * selected.cardinality() && !counts.isFarBelowFlat()) {
            warn(
                    Kind.STARVED_RAYS,
                    "Starved of photons, with under 100 counts and under 1% of the beam",
                    starved,
                    " They are kept, and leave streaks through the densest parts unless you give --weights photons. A higher voltage or a longer exposure helps.");
        }
    }

    private void warn(Kind kind, String text, BitSet rays, String advice) {
        rays.and(selected);
        if (!rays.isEmpty()) {
            out.add(Diagnostic.ofRays(kind, text, rays, cells, advice));
        }
    }

    private static Kind kind(Screening.Cause cause) {
        return switch (cause) {
            case NO_VALUE -> Kind.DEAD_RAYS;
            case STUCK_CELL -> Kind.STUCK_CELLS;
            case UNLIT_CELL -> Kind.UNLIT_CELLS;
            case SATURATED -> Kind.SATURATED_RAYS;
            case ZINGER -> Kind.ZINGERS;
            case BLANK_VIEW -> Kind.BLANK_VIEWS;
            case ODD_VIEW -> Kind.ODD_VIEWS;
        };
    }

    /** Describes a cause, to complete the sentence "Left out for …". */
    private static String words(Screening.Cause cause, Optional<Exposure> counts) {
        return switch (cause) {
            case NO_VALUE ->
                counts.isPresent()
                        ? "a count or a flat that is not finite or not above the dark"
                        : "a value that is not finite";
            case STUCK_CELL -> "a cell that is masked or stuck";
            case UNLIT_CELL -> "a cell that sees next to no beam";
            case SATURATED ->
                "being saturated at "
                        + brief(Saturation.ceiling(counts.orElseThrow().counts()))
                        + ", which is brighter than the flat";
            case ZINGER ->
                "being " + (counts.isPresent() ? "far brighter than the flat, or " : "")
                        + "far from the rays around (zingers)";
            case BLANK_VIEW -> "having no beam";
            case ODD_VIEW -> "an exposure or a mass unlike that of the other views";
        };
    }
}
