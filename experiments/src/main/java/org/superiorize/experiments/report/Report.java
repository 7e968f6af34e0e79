package org.superiorize.experiments.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finished report.
 *
 * @param html the page, which needs no other file
 * @param charts the page's charts as SVG documents, by file name
 * @param distrust why the result should not be trusted, if it should not
 * @param findings the page's conclusion in plain sentences, the main one first
 */
public record Report(String html, Map<String, String> charts, Optional<String> distrust, List<String> findings) {
    /** The findings, after any reason not to trust them. */
    public List<String> verdict() {
        return Stream.concat(distrust.stream(), findings.stream()).toList();
    }
}
