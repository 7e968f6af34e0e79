package org.superiorize.experiments.recording;

import java.util.List;
import java.util.Map;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Shifts;

/** Saves the shifts that a job has found, as a table that {@code --shifts} reads. */
public final class ShiftFile {
    private ShiftFile() {}

    /** Writes nothing unless the settings list shifts. */
    public static void write(RunFolder folder, Experiment resolved) {
        Shifts.listedIn(resolved).ifPresent(shifts -> {
            Csv table = new Csv(List.of("right", "down"));
            for (int view = 0; view < shifts.views(); view++) {
                table.add(Map.of(
                        "right", shifts.right().get(view), "down", shifts.down().get(view)));
            }
            folder.write(OutputFiles.SHIFTS, table.toString());
        });
    }
}
