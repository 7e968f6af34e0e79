package org.superiorize.experiments.diagnostics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Says where something is in the data, briefly. */
public final class Places {
    private static final int MOST_RUNS_LISTED = 6;

    private Places() {}

    /** As in "columns 3, 7 to 9". */
    public static String runs(String noun, BitSet indices) {
        List<String> runs = new ArrayList<>();
        int first = indices.nextSetBit(0);
        for (; first >= 0 && runs.size() < MOST_RUNS_LISTED; first = indices.nextSetBit(indices.nextClearBit(first))) {
            int last = indices.nextClearBit(first) - 1;
            runs.add(first == last ? Integer.toString(first) : first + " to " + last);
        }
        String rest = first < 0 ? "" : ", … (" + indices.cardinality() + " in all)";
        return noun + (indices.cardinality() == 1 ? " " : "s ") + String.join(", ", runs) + rest;
    }
}
