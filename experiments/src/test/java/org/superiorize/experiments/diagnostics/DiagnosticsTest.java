package org.superiorize.experiments.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    private final Diagnostics out = new Diagnostics();

    private static BitSet of(int... indices) {
        BitSet set = new BitSet();
        IntStream.of(indices).forEach(set::set);
        return set;
    }

    @Test
    void theGravestComeFirstHoweverManyOthersThereAre() {
        IntStream.range(0, 500)
                .forEach(slice -> out.add(new Diagnostic(Kind.ZINGERS, "in " + slice).at("slice", slice)));
        out.add(new Diagnostic(Kind.AIR_NOT_ZERO, "air").at("slice", 499));

        assertThat(Diagnostic.texts(out.warnings()))
                .containsExactly("In slice 499: air", "In slice 0, and likewise in slices 1 to 499: in 0");
    }

    @Test
    void raysAreSummedOverRows() {
        // On 10 cells, ray 23 is column 3 of view 2.
        out.add(Diagnostic.ofRays(Kind.DEAD_RAYS, "Dead", of(23, 24), 10, " Advice.")
                .at("row", 7));
        out.add(Diagnostic.ofRays(Kind.DEAD_RAYS, "Dead", of(53), 10, " Advice.")
                .at("row", 8));

        assertThat(Diagnostic.texts(out.warnings()))
                .containsExactly("Dead: 3 rays, in rows 7 to 8, columns 3 to 4 and views 2, 5. Advice.");
    }

    @Test
    void aCauseHidesItsSymptomsWhicheverIsFoundFirst() {
        out.warn(Kind.SUSPECT_ZINGERS, "");
        out.warn(Kind.DEAD_RAYS, "");
        out.warn(Kind.COUNTS_AS_LINE_INTEGRALS, "");
        out.warn(Kind.AXIS_ELSEWHERE, "");
        Diagnostics row = out.forPart();
        row.warn(Kind.AIR_NOT_ZERO, "");

        assertThat(Warnings.kinds(out.warnings())).containsExactly(Kind.COUNTS_AS_LINE_INTEGRALS, Kind.DEAD_RAYS);
        assertThat(row.warnings()).isEmpty();
    }

    @Test
    void aFaultOfOneSliceHidesNothingInAnother() {
        out.add(new Diagnostic(Kind.NEGATIVE_LINE_INTEGRALS, "").at("slice", 0));
        out.add(new Diagnostic(Kind.AIR_NOT_ZERO, "").at("slice", 1));

        assertThat(out.warnings()).hasSize(2);
    }

    @Test
    void aRecordedWarningOfNoKnownKindIsKeptUnlessItIsRepeated() {
        List<Diagnostic> recorded = List.of(
                new Diagnostic(Kind.named("from-a-later-version"), "one"), new Diagnostic(Kind.named(""), "two"));

        assertThat(Diagnostic.texts(Diagnostics.union(List.of(new Diagnostic(Kind.ZINGERS, "two")), recorded)))
                .containsExactly("two", "one");
    }
}
