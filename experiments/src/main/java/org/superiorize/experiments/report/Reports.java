package org.superiorize.experiments.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.superiorize.api.InvalidInputException;
import org.superiorize.core.curves.CurveRow;

/** The kinds of report. */
public final class Reports {
    private Reports() {}

    /** Whether a page or a chart that begins with this text was made here, by this or an earlier version. */
    public static boolean isOurs(String beginning) {
        return beginning.startsWith("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=")
                || beginning.contains(" · superiorize</title>");
    }

    /** The report of one run, with any trials that chose its settings. */
    public static Report single(RunRecord run, List<TrialRecord> search) {
        Page page = new Page(run.name(), method(run), run.distrust(), progress(run));
        page.warnings(run.warnings());
        PictureSection.add(page, run.pictures());
        run.data().ifPresent(data -> DataSection.add(page, data));
        run.shifts().addTo(page);
        CurveSections curves = new CurveSections(page, List.of(run));
        curves.addProximityTarget(0, Optional.empty());
        curves.addConvergence();
        SearchSection.add(page, search);
        SettingsSection.add(page, List.of(run));
        return page.finish();
    }

    /**
     * The report that compares two or more runs by Definition 4.3. It shows the result of each, then any other pictures.
     *
     * @param firstIteration where the curves start: 1 leaves x⁰ out, as the paper does
     * @param search any trials that chose the settings of one of the runs
     */
    public static Report comparison(List<RunRecord> runs, int firstIteration, List<TrialRecord> search) {
        if (runs.size() < 2) {
            throw new InvalidInputException(
                    "There is nothing to compare in " + Numbers.count(runs.size(), "run") + ". Give two or more.");
        }
        Ranking ranking = new Ranking(runs, firstIteration);
        String subtitle = "By the \"better targeted\" test, Definition 4.3 of " + PaperSection.SOURCE + ".";
        Page page = new Page(
                "Comparison of " + Numbers.count(runs.size(), "run"), subtitle, distrust(runs), ranking.verdict());
        page.warnings(warnings(runs));
        CurveSections curves = new CurveSections(page, runs);
        curves.addProximityTarget(firstIteration, ranking.overlap());
        if (runs.size() > 2) {
            ranking.addTable(page);
        }
        List<Picture> pictures = results(runs);
        pictures.addAll(references(runs));
        PictureSection.add(page, pictures);
        runs.get(runs.size() - 1).data().ifPresent(data -> DataSection.add(page, data));
        runs.get(runs.size() - 1).shifts().addTo(page);
        curves.addConvergence();
        SearchSection.add(page, search);
        addOutcomes(page, runs);
        SettingsSection.add(page, runs);
        return page.finish();
    }

    /** The report of the paper's experiment, with the paper's figures beside ours. */
    public static Report reproduction(
            RunRecord basic, RunRecord superiorized, Picture phantom, double phantomProximity, double phantomTarget) {
        List<RunRecord> runs = List.of(basic, superiorized);
        Ranking ranking = new Ranking(runs, 1);
        String subtitle = "ART with and without component-wise perturbations, on Herman's head phantom, after "
                + PaperSection.SOURCE + ".";
        Page page = new Page("The paper's experiment", subtitle, ranking.verdict());
        page.warnings(warnings(runs));
        CurveSections curves = new CurveSections(page, runs);
        curves.addProximityTarget(1, ranking.overlap());
        page.heading("Images");
        page.paragraph(
                "The phantom and the last iterate of each run, in the narrow window that shows soft tissue. Air is black and bone is white.");
        List<Picture> pictures = new ArrayList<>(List.of(phantom));
        pictures.addAll(results(runs));
        page.images(PictureSection.views(pictures, Window.SOFT_TISSUE));
        new PaperSection(basic, superiorized, phantomProximity, phantomTarget).add(page);
        curves.addConvergence();
        addOutcomes(page, runs);
        SettingsSection.add(page, runs);
        return page.finish();
    }

    /** The report of a volume, with previews. */
    public static Report volume(VolumeRecord volume, List<TrialRecord> search) {
        return VolumePage.of(volume, search);
    }

    /**
     * The report of a study.
     *
     * @param groups at least one
     * @param settings those that all the points share
     */
    public static Report study(
            String title, List<StudyGroup> groups, Incidents incidents, Map<String, String> settings) {
        return StudyPage.of(title, groups, incidents, settings);
    }

    /** Such as "Operator: art · Perturbation: component-wise · Target: median". */
    static String method(RunRecord run) {
        List<String> parts = new ArrayList<>();
        for (String part : List.of("Operator", "Perturbation", "Target")) {
            String component = run.component(part.toLowerCase(Locale.ROOT));
            if (!component.isEmpty()) {
                parts.add(part + ": " + component);
            }
        }
        return String.join(" · ", parts);
    }

    private static List<String> progress(RunRecord run) {
        // Kullback-Leibler is infinite at x = 0, and nothing is a share of that.
        CurveRow first = run.iterates().stream()
                .filter(iterate -> Double.isFinite(iterate.proximity()))
                .findFirst()
                .filter(iterate -> iterate.iteration() < run.last().iteration())
                .orElse(run.first());
        int start = first.iteration();
        CurveRow last = run.last();
        String from = Numbers.brief(first.proximity()) + (first.equals(run.first()) ? "" : ", its first finite value,");
        String to = Numbers.brief(last.proximity());
        String iterations = Numbers.count(last.iteration() - first.iteration(), "iteration");
        List<String> sentences = new ArrayList<>();
        if (run.iterates().size() == 1) {
            sentences.add("The run made no iteration. Its start has proximity " + from + ".");
        } else if (last.proximity() < first.proximity()) {
            sentences.add("Proximity fell from " + from + " to " + to + " in " + iterations
                    + (Double.isFinite(first.proximity())
                            ? ", to " + Numbers.percent(last.proximity() / first.proximity()) + " of the first."
                            : "."));
        } else {
            sentences.add("Proximity did not fall: it went from " + from + " to " + to + " in " + iterations + ".");
        }
        if (!run.outcome().isBlank()) {
            sentences.add(run.outcome());
        }
        if (run.iterates().size() > 1) {
            String monotone = RunComparison.whereNotMonotone(run, start)
                    .map(where -> "Proximity is not monotone. " + where)
                    .orElse("Proximity fell at every iterate.");
            sentences.add("The target ends at " + Numbers.brief(last.target()) + ". " + monotone);
        }
        return sentences;
    }

    /** The first picture of each run, under the run's name. */
    private static List<Picture> results(List<RunRecord> runs) {
        List<Picture> results = new ArrayList<>();
        for (RunRecord run : runs) {
            if (!run.pictures().isEmpty()) {
                results.add(run.pictures().get(0).named(run.name()));
            }
        }
        return results;
    }

    /** The pictures other than results, each label once. */
    private static Collection<Picture> references(List<RunRecord> runs) {
        Map<String, Picture> references = new LinkedHashMap<>();
        for (RunRecord run : runs) {
            for (int k = 1; k < run.pictures().size(); k++) {
                references.putIfAbsent(
                        run.pictures().get(k).label(), run.pictures().get(k));
            }
        }
        return references.values();
    }

    private static Optional<String> distrust(List<RunRecord> runs) {
        return runs.stream()
                .flatMap(run -> run.distrust().map(reason -> run.name() + ": " + reason).stream())
                .reduce((some, more) -> some + " " + more);
    }

    /** A warning that every run has is given once; the others name their run. */
    private static List<String> warnings(List<RunRecord> runs) {
        List<String> warnings = new ArrayList<>(runs.get(0).warnings());
        for (RunRecord run : runs) {
            warnings.retainAll(run.warnings());
        }
        List<String> shared = List.copyOf(warnings);
        for (RunRecord run : runs) {
            for (String warning : run.warnings()) {
                if (!shared.contains(warning)) {
                    warnings.add(run.name() + ": " + warning);
                }
            }
        }
        return warnings;
    }

    private static void addOutcomes(Page page, List<RunRecord> runs) {
        List<List<String>> rows = new ArrayList<>();
        for (RunRecord run : runs) {
            rows.add(List.of(run.name(), run.outcome()));
        }
        page.table(List.of("Run", "How it ended"), rows);
    }
}
