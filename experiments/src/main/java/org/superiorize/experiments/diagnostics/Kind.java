package org.superiorize.experiments.diagnostics;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a warning is about. The gravest come first. Records hold these names, so a name must never change. */
public enum Kind {
    UNUSABLE_SLICE(Group.OTHER),
    UNEXPLAINED_DATA(Group.OTHER),
    INFEASIBLE(Group.OTHER),

    COUNTS_AS_LINE_INTEGRALS(Group.SCALE),
    NEGATIVE_LINE_INTEGRALS(Group.SCALE),
    FAR_BELOW_FLAT(Group.SCALE),
    ANGLE_UNIT(Group.SCALE),

    SATURATED_AIR(Group.BEAM),
    SHADOWED_COLUMNS(Group.BEAM),
    SHADOWED_ROWS(Group.BEAM),

    MISSING_FILES(Group.SETTINGS),
    SOURCE_IGNORED(Group.SETTINGS),
    SOURCE_BEYOND_DETECTOR(Group.SETTINGS),
    CENTER_OFF_DETECTOR(Group.SETTINGS),

    HELIX_FOLDED(Group.SETTINGS),
    OTHER_ORDER(Group.GEOMETRY),
    VIEWS_RISE(Group.GEOMETRY),
    VIEWS_SHIFTED(Group.GEOMETRY),
    UNRELATED_VIEWS(Group.GEOMETRY),
    OTHER_SPAN(Group.GEOMETRY),
    OTHER_BEAM(Group.GEOMETRY),
    OTHER_SENSE(Group.GEOMETRY),
    STRAY_VIEWS(Group.GEOMETRY),
    COPIED_VIEWS(Group.GEOMETRY),
    VIEWS_JUMP(Group.GEOMETRY),

    AXIS_ELSEWHERE(Group.AXIS),
    AXIS_IN_DOUBT(Group.AXIS),

    HELIX_GAPS(Group.OTHER),
    SHIFTS_NOT_FOUND(Group.OTHER),
    SHIFTS_UNUSED(Group.OTHER),
    EQUAL_ANGLES(Group.OTHER),
    PANEL_AS_FANS(Group.OTHER),
    SENSE_GUESSED(Group.OTHER),
    SCANNER_FILE_UNUSED(Group.OTHER),
    SCANNER_KEY_UNUSED(Group.OTHER),
    SCANNER_PANEL_SIZE(Group.OTHER),
    SCANNER_VIEW_COUNT(Group.OTHER),
    SMALL_FIELD_OF_VIEW(Group.OTHER),
    CENTER_ROW_OFF_PANEL(Group.OTHER),
    ARRAY_FLATTENED(Group.OTHER),
    TRUTH_SETS_VOLUME(Group.OTHER),
    STARVED_RAYS(Group.OTHER),

    AIR_NOT_ZERO(Group.SHADOW),
    OUTSIDE_SUPPORT(Group.SHADOW),
    OVERFLOWS_DETECTOR(Group.SHADOW),
    OUTSIDE_GRID(Group.SHADOW),
    TOO_LITTLE_PADDING(Group.SHADOW),
    NO_AIR(Group.SHADOW),
    SUSPECT_CELLS(Group.SHADOW),
    SUSPECT_ZINGERS(Group.SHADOW),

    HARDENING_FALLS(Group.OTHER),
    HARDENING_IN_DOUBT(Group.OTHER),
    NO_PHOTONS(Group.OTHER),
    AXES_REORDERED(Group.OTHER),
    VIEWS_REORDERED(Group.OTHER),
    ANGLE_UNIT_OVERRULED(Group.OTHER),
    ANGLES_ASSUMED(Group.OTHER),
    WRAPPED_COUNTS(Group.OTHER),
    BLANK_VIEWS(Group.OTHER),
    ODD_VIEWS(Group.OTHER),
    DEAD_RAYS(Group.OTHER),
    STUCK_CELLS(Group.OTHER),
    UNLIT_CELLS(Group.OTHER),
    SATURATED_RAYS(Group.OTHER),
    ZINGERS(Group.OTHER),
    ODD_FLATS(Group.OTHER),
    ODD_DARKS(Group.OTHER),
    FLAT_OUTLIERS(Group.OTHER),
    DARK_OUTLIERS(Group.OTHER),

    /** A warning from a record that does not say its kind. */
    UNKNOWN(Group.OTHER);

    private enum Group {
        /** The data or the angles are not in the unit that they are read in. */
        SCALE,
        /** Some cells do not measure the beam that the flat says they get. */
        BEAM,
        /** The settings alone show that the geometry is wrong. */
        SETTINGS,
        /** The views are not those of one object in this geometry. */
        GEOMETRY,
        /** The search for the rotation axis disagrees with the settings, or is unsure. */
        AXIS,
        /** The object's shadow is not where it should be. This rests on the line integrals being right. */
        SHADOW,
        OTHER
    }

    private final Group group;

    Kind(Group group) {
        this.group = group;
    }

    /** Whether a fault of this kind misleads the check for another, whose warning would then give false advice. */
    boolean explains(Kind other) {
        boolean geometric = other.group == Group.GEOMETRY || other.group == Group.AXIS;
        boolean ofExtent = Set.of(OUTSIDE_SUPPORT, OVERFLOWS_DETECTOR, OUTSIDE_GRID, TOO_LITTLE_PADDING)
                .contains(other);
        return other != this
                && switch (group) {
                    case SCALE ->
                        geometric || other.group == Group.SHADOW || other.group == Group.BEAM || other == STARVED_RAYS;
                    case BEAM ->
                        other.group == Group.SHADOW
                                || (this == SHADOWED_COLUMNS && other.group == Group.AXIS)
                                || (this != SATURATED_AIR && other == STARVED_RAYS);
                    case SETTINGS, GEOMETRY -> geometric;
                    default ->
                        (this == AIR_NOT_ZERO && ofExtent)
                                || (this == STARVED_RAYS && (other == VIEWS_JUMP || other == STRAY_VIEWS));
                };
    }

    /** The kind that a record names. A later version may have written one that this version lacks. */
    public static Kind named(String name) {
        return Stream.of(values())
                .filter(kind -> kind.toString().equals(name))
                .findFirst()
                .orElse(UNKNOWN);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
