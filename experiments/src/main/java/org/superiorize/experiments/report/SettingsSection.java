package org.superiorize.experiments.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The part of a page that lists settings: those in which the runs differ first. */
final class SettingsSection {
    private static final int LONGEST_VALUE = 400;

    private SettingsSection() {}

    /** A list of shifts would fill pages. */
    private static String shortened(String value) {
        return value.length() > LONGEST_VALUE
                ? value.substring(0, LONGEST_VALUE / 8) + "… (run.toml has it all)"
                : value;
    }

    /** The settings that many tasks share. */
    static void addShared(Page page, String heading, Map<String, String> settings) {
        page.heading("Settings");
        page.table(
                List.of("Setting", heading),
                settings.entrySet().stream()
                        .map(setting -> List.of(setting.getKey(), shortened(setting.getValue())))
                        .toList());
    }

    static void add(Page page, List<RunRecord> runs) {
        Set<String> names = new LinkedHashSet<>();
        List<String> header = new ArrayList<>(List.of("Setting"));
        for (RunRecord run : runs) {
            names.addAll(run.settings().keySet());
            header.add(run.name());
        }
        if (names.isEmpty()) {
            return;
        }
        List<List<String>> different = new ArrayList<>();
        List<List<String>> shared = new ArrayList<>();
        for (String name : names) {
            List<String> row = new ArrayList<>(List.of(name));
            for (RunRecord run : runs) {
                row.add(run.settings().getOrDefault(name, ""));
            }
            if (Collections.frequency(row.subList(1, row.size()), row.get(1)) == runs.size()) {
                shared.add(List.of(name, shortened(row.get(1))));
            } else {
                different.add(row.stream().map(SettingsSection::shortened).toList());
            }
        }
        page.heading("Settings");
        if (different.isEmpty()) {
            page.table(List.of("Setting", runs.size() == 1 ? "Value" : "In every run"), shared);
            return;
        }
        page.table(header, different);
        if (!shared.isEmpty()) {
            page.foldedTable("Settings that the runs share", List.of("Setting", "Value"), shared);
        }
    }
}
