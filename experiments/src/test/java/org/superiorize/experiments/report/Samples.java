package org.superiorize.experiments.report;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.superiorize.api.ImageShape;
import org.superiorize.core.curves.CurveRow;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Small runs to report on, and ways to read the result back with the JDK's XML parser. */
final class Samples {
    private Samples() {}

    /** A run from its proximities and targets in turn. */
    static RunRecord run(String name, double... points) {
        List<CurveRow> iterates = new ArrayList<>();
        for (int k = 0; k < points.length / 2; k++) {
            iterates.add(new CurveRow(k, points[2 * k], points[2 * k + 1], 0, 0.5, 0, Double.NaN));
        }
        return new RunRecord(
                name,
                iterates,
                List.of(),
                "It ended.",
                OptionalDouble.empty(),
                List.of(),
                Map.of(),
                Optional.empty(),
                Optional.empty(),
                ShiftRecord.NONE);
    }

    static RunRecord with(RunRecord run, List<Picture> pictures, List<String> warnings, Map<String, String> settings) {
        return new RunRecord(
                run.name(),
                run.iterates(),
                pictures,
                run.outcome(),
                run.epsilon(),
                warnings,
                settings,
                Optional.empty(),
                Optional.empty(),
                ShiftRecord.NONE);
    }

    static Picture image(int rows, int columns, double... values) {
        return new Picture("Result", values, Optional.of(new ImageShape(rows, columns)));
    }

    /** Fails unless the markup is well-formed, which our HTML is too. */
    static Document parse(String markup) {
        try {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(markup.getBytes(StandardCharsets.UTF_8)));
        } catch (Exception malformed) {
            throw new AssertionError(malformed);
        }
    }

    static List<Element> elements(String markup, String tag) {
        NodeList nodes = parse(markup).getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    static List<String> texts(String markup, String tag) {
        return elements(markup, tag).stream().map(Element::getTextContent).toList();
    }

    /** For each series of a chart, the pixel positions of its "line" or its "markers". */
    static List<List<double[]>> positions(String svg, String kind) {
        Pattern point = Pattern.compile("[ML](-?[\\d.]+) (-?[\\d.]+)");
        return elements(svg, "path").stream()
                .filter(path -> path.getAttribute("class").equals(kind))
                .map(path -> point.matcher(path.getAttribute("d"))
                        .results()
                        .map(at -> new double[] {Double.parseDouble(at.group(1)), Double.parseDouble(at.group(2))})
                        .toList())
                .toList();
    }
}
