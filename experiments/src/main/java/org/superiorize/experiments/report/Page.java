package org.superiorize.experiments.report;

import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.superiorize.api.ImageShape;

/** One offline HTML page, built from the top down. All that it is given is text, and is shown as text. */
final class Page {
    private static final int LONGEST_IMAGE_SIDE = 1024;
    private static final int SMOOTHED_FROM_SIDE = 400;
    private static final String POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
    private static final String STYLE = """
            *{box-sizing:border-box}
            body{margin:0;background:#fff;color:#24292f;font:16px/1.5 system-ui,"Segoe UI",Helvetica,Arial,sans-serif}
            main{max-width:1080px;margin:0 auto;padding:2rem clamp(.75rem,3vw,2rem) 4rem;overflow-wrap:anywhere}
            h1{font-size:1.75rem;line-height:1.2;margin:0 0 .3rem}
            h2{font-size:1.2rem;margin:2.4rem 0 .7rem;padding-bottom:.3rem;border-bottom:1px solid #d8dee4;break-after:avoid}
            h2.part{font-size:1.5rem;margin-top:4rem;border-bottom:3px solid #0072b2}
            p,li{max-width:52rem}
            p{margin:.5rem 0}
            li{margin:.35rem 0}
            .subtitle,figcaption{color:#57606a}
            .verdict,.warnings{margin:1.3rem 0;padding:.7rem 1.1rem;border-left:4px solid #0072b2;background:#eef6fb}
            .verdict p:first-child{font-size:1.2rem;line-height:1.35;font-weight:600}
            .distrust{border-color:#cf222e;background:#ffebe9}
            .warnings{border-color:#bf8700;background:#fff8dc}
            .warnings ul{margin:.3rem 0;padding-left:1.2rem}
            .figures{display:grid;gap:1rem 1.5rem;margin:1rem 0;align-items:start;
              grid-template-columns:repeat(auto-fit,minmax(min(100%,var(--least)),1fr))}
            .charts{--least:320px}
            .images{--least:240px;gap:.8rem;margin-bottom:.3rem}
            figure{margin:0;max-width:640px;break-inside:avoid}
            figure>svg,figure>img{display:block;width:100%;height:auto}
            figure>img{max-height:640px;object-fit:contain;object-position:left}
            img.coarse{image-rendering:pixelated}
            figcaption{font-size:.875rem;margin-top:.3rem}
            .ramp{display:inline-block;width:5rem;height:.75rem;margin-right:.5rem;vertical-align:-.05rem;
              border:1px solid #8a929c;background:linear-gradient(90deg,#000,#fff);print-color-adjust:exact}
            .table{overflow-x:auto;margin:1rem 0}
            table{border-collapse:collapse;font-size:.9375rem;font-variant-numeric:tabular-nums}
            th,td{padding:.3rem 1.2rem .3rem 0;border-bottom:1px solid #e4e7eb;text-align:left;vertical-align:top}
            th{overflow-wrap:normal}
            .words td{min-width:8.5rem}
            thead th{border-color:#8a929c}
            tbody th{font-weight:400;color:#57606a}
            .numbers td,.numbers thead th+th{text-align:right}
            .numbers td{white-space:nowrap}
            .matrix td,.matrix thead th+th{min-width:0;padding:.3rem .55rem;text-align:center;white-space:nowrap}
            summary{cursor:pointer;color:#0072b2}
            @media(max-width:480px){table{font-size:.8125rem}th,td{padding-right:.6rem}}
            """;

    /** A chart, with the file that it is also saved as. */
    record Figure(String file, Chart chart, String caption) {}

    /** A picture in a window. If it is {@code marked}, NaN is shown in a colour. */
    record View(Picture picture, Window window, boolean marked) {
        View(Picture picture, Window window) {
            this(picture, window, false);
        }
    }

    private final Markup html = new Markup();
    private final Map<String, String> charts = new LinkedHashMap<>();
    private final Optional<String> distrust;
    private final List<String> verdict;

    /** Starts a page with its title and its verdict, of which the first sentence stands out. */
    Page(String title, String subtitle, List<String> verdict) {
        this(title, subtitle, Optional.empty(), verdict);
    }

    /** The same, but a reason not to trust the result comes before all else. */
    Page(String title, String subtitle, Optional<String> distrust, List<String> verdict) {
        this.distrust = distrust;
        this.verdict = List.copyOf(verdict);
        html.raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>\n")
                .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
                .element("title", title + " · superiorize")
                .raw("<style>\n")
                .raw(STYLE)
                .raw("</style></head>\n<body><main>\n")
                .element("h1", title)
                .element("p", subtitle, "class", "subtitle");
        distrust.ifPresent(reason -> html.open("div", "class", "verdict distrust")
                .element("p", reason)
                .close("div"));
        html.open("div", "class", "verdict");
        for (String sentence : verdict) {
            paragraph(sentence);
        }
        html.close("div");
    }

    void heading(String text) {
        html.element("h2", text);
    }

    /** A heading above several others. */
    void part(String text) {
        html.element("h2", text, "class", "part");
    }

    void paragraph(String text) {
        html.element("p", text);
    }

    void numberedList(List<String> items) {
        list("ol", items);
    }

    /** Shows nothing if there are none. */
    void warnings(List<String> warnings) {
        if (!warnings.isEmpty()) {
            html.open("div", "class", "warnings").element("strong", "Warnings and notes");
            list("ul", warnings);
            html.close("div");
        }
    }

    private void list(String tag, List<String> items) {
        html.open(tag);
        for (String item : items) {
            html.element("li", item);
        }
        html.close(tag);
    }

    /** A table of words. The first cell of a row names it. */
    void table(List<String> header, List<List<String>> rows) {
        table("words", header, rows);
    }

    /** A table of numbers, set flush right. The first cell of a row names it. */
    void numberTable(List<String> header, List<List<String>> rows) {
        table("numbers", header, rows);
    }

    /** A table of many narrow columns. The first cell of a row names it. */
    void matrix(List<String> header, List<List<String>> rows) {
        table("numbers matrix", header, rows);
    }

    /** A table of words that is closed until the reader opens it. */
    void foldedTable(String summary, List<String> header, List<List<String>> rows) {
        html.open("details").element("summary", summary);
        table(header, rows);
        html.close("details");
    }

    private void table(String kind, List<String> header, List<List<String>> rows) {
        html.open("div", "class", "table").open("table", "class", kind).raw("<thead><tr>");
        for (String cell : header) {
            html.element("th", cell, "scope", "col");
        }
        html.raw("</tr></thead><tbody>");
        for (List<String> row : rows) {
            html.open("tr").element("th", row.get(0), "scope", "row");
            for (String cell : row.subList(1, row.size())) {
                html.element("td", cell);
            }
            html.close("tr");
        }
        html.raw("</tbody></table></div>\n");
    }

    /** Charts side by side, as far as the width allows. */
    void figures(List<Figure> figures) {
        html.open("div", "class", "figures charts");
        for (Figure figure : figures) {
            String svg = figure.chart().svg();
            String file = figure.file();
            for (int copy = 2; charts.containsKey(file); copy++) {
                file = figure.file().replace(".svg", "-" + copy + ".svg");
            }
            charts.put(file, svg);
            html.open("figure").raw(svg).element("figcaption", figure.caption()).close("figure");
        }
        html.close("div");
    }

    /** Images side by side, as far as the width allows, each with its window printed. */
    void images(List<View> views) {
        html.open("div", "class", "figures images");
        for (View view : views) {
            Picture shown = view.picture().reducedTo(LONGEST_IMAGE_SIDE);
            ImageShape shape = shown.layout();
            boolean coarse = Math.max(shape.rows(), shape.columns()) < SMOOTHED_FROM_SIDE;
            boolean reduced = !shape.equals(view.picture().layout());
            html.open("figure")
                    .raw("<img src=\"data:image/png;base64,")
                    .raw(Base64.getEncoder()
                            .encodeToString(view.marked() ? shown.markedPng(view.window()) : shown.png(view.window())))
                    .raw(coarse ? "\" class=\"coarse\" alt=\"" : "\" alt=\"")
                    .text(shown.label())
                    .raw("\"/>\n<figcaption>")
                    .element("strong", shown.label() + (reduced ? " (reduced to " + shape + ")" : ""))
                    .raw("<br/><span class=\"ramp\"></span>")
                    .text(view.window().toString())
                    .raw("</figcaption></figure>\n");
        }
        html.close("div");
    }

    Report finish() {
        return new Report(html + "</main></body></html>\n", Collections.unmodifiableMap(charts), distrust, verdict);
    }
}
